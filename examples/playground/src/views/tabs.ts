/** Makes a list of tabs work by mouse and by arrow keys. */

import { byId } from "../dom.ts";

export function setUpTabs(list: HTMLElement, onChange: () => void): void {
  const tabs = [...list.querySelectorAll("button")];
  const select = (chosen: HTMLButtonElement) => {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls") ?? "", HTMLElement).hidden = tab !== chosen;
    }
    chosen.focus();
    onChange();
  };
  for (const [index, tab] of tabs.entries()) {
    const targets: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % tabs.length,
      Home: 0,
      End: -1,
    };
    tab.addEventListener("click", () => select(tab));
    tab.addEventListener("keydown", (event) => {
      const target = targets[event.key];
      if (target === undefined) return;
      event.preventDefault();
      select(tabs.at(target) ?? tab);
    });
  }
}
