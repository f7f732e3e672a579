/** Shows a picture in a box that scrolls, with buttons to zoom. */

import { element } from "../dom.ts";

/** In pixels for each unit of the picture. The labels of a graph can just be read at the first. */
const FIRST_SCALE = 0.85;
const LARGEST_SCALE = 3;
const SMALLEST_SCALE = 0.02;
const STEP = 1.3;

export class Viewer {
  readonly #box = element("div", "viewer");
  #picture: SVGSVGElement | undefined;
  #scale = FIRST_SCALE;

  constructor(private readonly parent: HTMLElement) {
    this.#box.tabIndex = 0;
  }

  show(picture: SVGSVGElement): void {
    const button = (text: string, label: string, scale: () => number) => {
      const made = element("button", "", text);
      made.ariaLabel = label;
      made.addEventListener("click", () => this.#zoom(scale()));
      return made;
    };
    const { width, height } = picture.viewBox.baseVal;
    const fitting = () => Math.min(this.#box.clientWidth / width, this.#box.clientHeight / height);
    const buttons = element(
      "div",
      "zoom",
      button("−", "Zoom out", () => this.#scale / STEP),
      button("+", "Zoom in", () => this.#scale * STEP),
      button("Fit", "Fit the whole graph", fitting),
    );
    this.#picture = picture;
    this.#box.replaceChildren(picture);
    this.parent.replaceChildren(buttons, this.#box);
    this.#zoom(this.#scale);
  }

  /** Centres the parts. Where they do not fit, it keeps `last` in view. The page stays where it is. */
  reveal(parts: Element[], last: Element): void {
    const [view, end] = [this.#box.getBoundingClientRect(), last.getBoundingClientRect()];
    const all = parts.map((part) => part.getBoundingClientRect());
    const shift = (low: "left" | "top", high: "right" | "bottom") => {
      const from = Math.min(...all.map((it) => it[low]));
      const to = Math.max(...all.map((it) => it[high]));
      if (from >= view[low] && to <= view[high]) return 0;
      const centring = (from + to - view[low] - view[high]) / 2;
      return Math.max(end[high] - view[high], Math.min(centring, end[low] - view[low]));
    };
    this.#box.scrollBy(shift("left", "right"), shift("top", "bottom"));
  }

  /** What is in the middle of the box stays there. */
  #zoom(wanted: number): void {
    if (!this.#picture) return;
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.#box;
    const scale = Math.max(SMALLEST_SCALE, Math.min(wanted, LARGEST_SCALE));
    const { width, height } = this.#picture.viewBox.baseVal;
    this.#picture.style.width = `${Math.floor(width * scale)}px`;
    this.#picture.style.height = `${Math.floor(height * scale)}px`;
    const moved = (offset: number, size: number) =>
      ((offset + size / 2) * scale) / this.#scale - size / 2;
    this.#box.scrollTo(moved(scrollLeft, clientWidth), moved(scrollTop, clientHeight));
    this.#scale = scale;
  }
}
