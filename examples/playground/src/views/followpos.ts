/** The table of followpos. */

import { element } from "../dom.ts";
import type { Lexed } from "../protocol.ts";

const HEADINGS = ["Position", "Rule", "Symbols", "followpos"];

export function showFollowpos(box: HTMLElement, { positions, hasMorePositions }: Lexed): void {
  const row = (tag: "th" | "td", cells: (string | number | null)[]) =>
    element("tr", "", ...cells.map((cell) => element(tag, "", String(cell ?? ""))));
  const head = element("thead", "", row("th", HEADINGS));
  const body = element("tbody", "", ...positions.map((cells) => row("td", cells)));
  box.replaceChildren(element("table", "", head, body));
  if (hasMorePositions) {
    box.append(element("p", "notice", `Only the first ${positions.length} positions are shown.`));
  }
}
