/** The lines below an editor: a summary, and buttons that lead to the first few problems. */

import { element } from "../dom.ts";

export const MOST_PROBLEMS = 2;

export interface Problem {
  text: string;
  /** A problem without a place leads nowhere. */
  goTo: (() => void) | null;
}

export function showStatus(box: HTMLElement, summary: string, problems: Problem[] = []): void {
  const lines = problems.slice(0, MOST_PROBLEMS).map(({ text, goTo }) => {
    const line = element(goTo ? "button" : "p", "problem", text);
    if (goTo) line.addEventListener("click", goTo);
    return line;
  });
  box.replaceChildren(element("p", "summary", summary), ...lines);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
