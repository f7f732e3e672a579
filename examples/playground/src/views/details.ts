/** Tells why the picked item is there. */

import { classOf, quoted } from "../appearance.ts";
import { element } from "../dom.ts";
import type { Item } from "../items.ts";

export function showDetails(box: HTMLElement, item: Item | undefined): void {
  if (!item) {
    box.replaceChildren(element("p", "quiet", "Click a token, or move the cursor into one."));
    return;
  }
  const { line, column, bytes, beaten } = item;
  const entry = (term: string, ...texts: string[]) =>
    texts.length > 0 ? [element("dt", "", term), ...texts.map((it) => element("dd", "", it))] : [];
  const notRun = [
    ...(item.hasCallback ? ["Its callback was not run, and is taken to succeed."] : []),
    ...(item.hasFields ? ["Its fields were not filled. A conversion is taken to succeed."] : []),
    ...(item.hasGuard ? ["Its guard was not run, and is taken to hold."] : []),
  ];
  const name = element("span", `name ${classOf(item)}`, item.name);
  const facts = element(
    "dl",
    "",
    ...entry("Span", `bytes ${bytes[0]}..${bytes[1]}, at ${line}:${column}`),
    ...(item.sentence === null ? [] : entry("Says", item.sentence)),
    ...entry(item.rule && item.path.first !== null ? "Rule" : "Why", item.about),
    ...entry("Beats", ...beaten),
    ...entry("Note", ...notRun),
  );
  box.replaceChildren(element("p", "headline", name, " ", quoted(item)), facts);
}
