/** The list of all items. Only the rows that can be seen exist. */

import { classOf, quoted } from "../appearance.ts";
import { element } from "../dom.ts";
import { type Item, Items } from "../items.ts";

const ROW_HEIGHT = 26;

export class ItemList {
  readonly #rows = element("div", "rows");
  #items = Items.NONE;
  #picked = -1;

  constructor(
    private readonly box: HTMLElement,
    private readonly onPick: (index: number) => void,
  ) {
    box.append(this.#rows);
    box.addEventListener("scroll", () => this.#draw());
    box.addEventListener("keydown", (event) => this.#move(event));
    // This also tells when its tab is shown again.
    new ResizeObserver(() => this.#revealPicked()).observe(box);
  }

  show(items: Items, picked: Item | undefined): void {
    this.#items = items;
    this.#picked = picked?.index ?? -1;
    this.#rows.style.height = `${items.length * ROW_HEIGHT}px`;
    this.#revealPicked();
  }

  #move(event: KeyboardEvent): void {
    const [here, last] = [this.#picked, this.#items.length - 1];
    const page = Math.floor(this.box.clientHeight / ROW_HEIGHT);
    const targets: Record<string, number> = {
      ArrowUp: here - 1,
      ArrowDown: here + 1,
      PageUp: here - page,
      PageDown: here + page,
      Home: 0,
      End: last,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.onPick(Math.max(0, Math.min(target, last)));
  }

  #revealPicked(): void {
    const { scrollTop, clientHeight } = this.box;
    const top = this.#picked * ROW_HEIGHT;
    if (top >= 0) {
      this.box.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
    }
    this.#draw();
  }

  #draw(): void {
    const first = Math.floor(this.box.scrollTop / ROW_HEIGHT);
    const length = Math.ceil(this.box.clientHeight / ROW_HEIGHT) + 1;
    const items = Array.from({ length }, (_, row) => this.#items.get(first + row));
    this.#rows.replaceChildren(...items.flatMap((item) => (item ? [this.#row(item)] : [])));
    this.box.setAttribute("aria-activedescendant", `item-${this.#picked}`);
  }

  #row(item: Item): HTMLElement {
    const row = element(
      "div",
      "row",
      element("span", "quiet", `${item.line}:${item.column}`),
      element("span", "", element("span", `name ${classOf(item)}`, item.name)),
      element("span", item.text ? "" : "quiet", quoted(item)),
    );
    row.id = `item-${item.index}`;
    row.role = "option";
    row.ariaSelected = String(item.index === this.#picked);
    row.ariaPosInSet = String(item.index + 1);
    row.ariaSetSize = String(this.#items.length);
    row.style.top = `${item.index * ROW_HEIGHT}px`;
    row.style.height = `${ROW_HEIGHT}px`;
    row.addEventListener("click", () => this.onPick(item.index));
    return row;
  }
}
