/** Draws the minimal DFA, and marks a path in it. */

import { coalesced } from "../coalesce.ts";
import { element } from "../dom.ts";
import { MOST_SECONDS, MOST_STATES } from "../limits.ts";
import type { Lexed, Path } from "../protocol.ts";
import { type Failure, Runner } from "../workers/runner.ts";
import { Viewer } from "./viewer.ts";

const ADVICE = "The command `maxmunch explain --dot` writes it for Graphviz.";
const FAILURES: Record<Failure, string> = {
  timeout: `Drawing this graph took more than ${MOST_SECONDS} seconds, and was stopped. ${ADVICE}`,
  crash: `This graph could not be drawn. ${ADVICE}`,
  unavailable: "Graphviz could not be loaded. Check the connection, and reload the page.",
};

export class Graph {
  readonly #runner = new Runner<string, string>("graph.worker.js");
  readonly #viewer: Viewer;
  #lexed: Lexed | undefined;
  #path: Path | undefined;
  #drawnDot: string | undefined;

  constructor(private readonly box: HTMLElement) {
    this.#viewer = new Viewer(box);
  }

  show(lexed: Lexed | undefined, path: Path | undefined): void {
    [this.#lexed, this.#path] = [lexed, path];
    this.refresh();
  }

  /** Does nothing while the tab is hidden, so that Graphviz is loaded only for those who want it. */
  readonly refresh = coalesced(async () => {
    const lexed = this.#lexed;
    if (this.box.hidden) return;
    if (lexed?.dot !== this.#drawnDot) {
      this.#show("Drawing…");
      this.#show(lexed ? await this.#picture(lexed) : "");
      this.#drawnDot = lexed?.dot;
    }
    this.#markPath();
  });

  #show(content: SVGSVGElement | string): void {
    if (typeof content === "string") this.box.replaceChildren(element("p", "notice", content));
    else this.#viewer.show(content);
  }

  /** Returns the graph, or why there is none. */
  async #picture({ dot, stateCount }: Lexed): Promise<SVGSVGElement | string> {
    if (stateCount > MOST_STATES) {
      const size = `This DFA has ${stateCount} states, and the page draws up to ${MOST_STATES}.`;
      return `${size} ${ADVICE}`;
    }
    const outcome = await this.#runner.run(dot);
    if ("failure" in outcome) return FAILURES[outcome.failure];
    // maxmunch quotes each label, and Graphviz escapes it, so no user's text becomes an element.
    const svg = new DOMParser().parseFromString(outcome.value, "text/html").querySelector("svg");
    if (!svg) return FAILURES.crash;
    svg.role = "img";
    svg.ariaLabel = `The minimal DFA, with ${stateCount} states`;
    return svg;
  }

  #markPath(): void {
    const { first = null, last = null, edges = [] } = this.#path ?? {};
    // Graphviz gives each node its name as a title, and each edge those of its ends.
    const titles = new Set([`${first}`, ...edges.flatMap(([a, b]) => [`${a}->${b}`, `${b}`])]);
    const marked: Element[] = [];
    for (const part of this.box.querySelectorAll(".node, .edge")) {
      const title = part.querySelector("title")?.textContent ?? "";
      if (part.classList.toggle("on-path", titles.has(title))) marked.push(part);
      part.classList.toggle("path-end", title === `${last}`);
    }
    const end = this.box.querySelector(".path-end");
    if (end) this.#viewer.reveal(marked, end);
  }
}
