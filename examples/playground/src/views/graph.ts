/** Draws the minimal DFA, and marks a path in it. */

import { coalesced } from "../coalesce.ts";
import { element } from "../dom.ts";
import { MOST_SECONDS, MOST_STATES } from "../limits.ts";
import type { Lexed, Path } from "../protocol.ts";
import { type Failure, Runner } from "../workers/runner.ts";

const ADVICE = "The command `maxmunch explain --dot` writes it for Graphviz.";
const FAILURES: Record<Failure, string> = {
  timeout: `Drawing this graph took more than ${MOST_SECONDS} seconds, and was stopped. ${ADVICE}`,
  crash: `This graph could not be drawn. ${ADVICE}`,
  unavailable: "Graphviz could not be loaded. Check the connection, and reload the page.",
};

export class Graph {
  readonly #runner = new Runner<string, string>("graph.worker.js");
  #lexed: Lexed | undefined;
  #path: Path | undefined;
  #drawnDot: string | undefined;

  constructor(private readonly box: HTMLElement) {}

  show(lexed: Lexed | undefined, path: Path | undefined): void {
    [this.#lexed, this.#path] = [lexed, path];
    this.refresh();
  }

  /** Does nothing while the tab is hidden, so that Graphviz is loaded only for those who want it. */
  readonly refresh = coalesced(async () => {
    const lexed = this.#lexed;
    if (this.box.hidden) return;
    if (lexed?.dot !== this.#drawnDot) {
      this.box.replaceChildren(element("p", "notice", "Drawing…"));
      this.box.replaceChildren(lexed ? await this.#picture(lexed) : "");
      this.#drawnDot = lexed?.dot;
    }
    this.#markPath();
  });

  async #picture({ dot, stateCount }: Lexed): Promise<Element> {
    if (stateCount > MOST_STATES) {
      const size = `This DFA has ${stateCount} states, and the page draws up to ${MOST_STATES}.`;
      return element("p", "notice", `${size} ${ADVICE}`);
    }
    const outcome = await this.#runner.run(dot);
    if ("failure" in outcome) return element("p", "notice", FAILURES[outcome.failure]);
    // maxmunch quotes each label, and Graphviz escapes it, so no user's text becomes an element.
    const svg = new DOMParser().parseFromString(outcome.value, "text/html").querySelector("svg");
    if (!svg) return element("p", "notice", FAILURES.crash);
    svg.role = "img";
    svg.ariaLabel = `The minimal DFA, with ${stateCount} states`;
    return svg;
  }

  #markPath(): void {
    const { first = null, last = null, edges = [] } = this.#path ?? {};
    // Graphviz gives each node its name as a title, and each edge those of its ends.
    const titles = new Set([`${first}`, ...edges.flatMap(([a, b]) => [`${a}->${b}`, `${b}`])]);
    for (const part of this.box.querySelectorAll(".node, .edge")) {
      const title = part.querySelector("title")?.textContent ?? "";
      part.classList.toggle("on-path", titles.has(title));
      part.classList.toggle("path-end", title === `${last}`);
      if (title === `${last}`) this.#reveal(part);
    }
  }

  /** Unlike `scrollIntoView`, this leaves the page where it is. */
  #reveal(part: Element): void {
    const [outer, inner] = [this.box.getBoundingClientRect(), part.getBoundingClientRect()];
    const isBeside = inner.left < outer.left || inner.right > outer.right;
    const isAboveOrBelow = inner.top < outer.top || inner.bottom > outer.bottom;
    this.box.scrollBy(
      isBeside ? inner.x - outer.x - (outer.width - inner.width) / 2 : 0,
      isAboveOrBelow ? inner.y - outer.y - (outer.height - inner.height) / 2 : 0,
    );
  }
}
