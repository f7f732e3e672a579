/** Keeps the editors and the views in step with the latest result and the picked item. */

import { Analyser, type Analysis, type Result } from "./analysis.ts";
import { wordsOf } from "./appearance.ts";
import { coalesced } from "./coalesce.ts";
import { byId } from "./dom.ts";
import { GrammarEditor } from "./editors/grammar.ts";
import { InputEditor } from "./editors/input.ts";
import { type Item, Items } from "./items.ts";
import { isTooLarge, MOST_KILOBYTES } from "./limits.ts";
import type { Request } from "./protocol.ts";
import { showDetails } from "./views/details.ts";
import { showFollowpos } from "./views/followpos.ts";
import { Graph } from "./views/graph.ts";
import { ItemList } from "./views/list.ts";
import { counted, MOST_PROBLEMS, showStatus } from "./views/status.ts";
import { setUpTabs } from "./views/tabs.ts";

const box = (id: string) => byId(id, HTMLElement);

export class Playground {
  readonly #analyser = new Analyser();
  readonly #grammar = new GrammarEditor(box("grammar"), () => this.#edited());
  readonly #input = new InputEditor(box("input"), {
    onEdit: () => this.#edited(),
    onPoint: (offset) => this.#pick(this.#items.at(offset)),
    onBadge: (index) => this.#pick(this.#items.get(index)),
  });
  readonly #list = new ItemList(box("list"), (index) => this.#goTo(index));
  readonly #graph = new Graph(box("graph"));
  readonly #lexers = byId("lexer", HTMLSelectElement);
  #lexer = 0;
  #result: Result | null = null;
  #items = Items.NONE;
  #picked: Item | undefined;

  constructor(private readonly onEdit: () => void) {
    setUpTabs(box("tabs"), this.#graph.refresh);
    box("previous").addEventListener("click", () => this.#goTo((this.#picked?.index ?? 1) - 1));
    box("next").addEventListener("click", () => this.#goTo((this.#picked?.index ?? -1) + 1));
    this.#lexers.addEventListener("change", () => {
      this.#lexer = this.#lexers.selectedIndex;
      this.#edited();
    });
  }

  get request(): Request {
    return { grammar: this.#grammar.text, input: this.#input.text, lexer: this.#lexer };
  }

  load({ grammar, input, lexer }: Request): void {
    this.#lexer = lexer;
    this.#grammar.text = grammar;
    this.#input.text = input;
    this.#edited();
  }

  #edited(): void {
    box("panes").ariaBusy = "true";
    // One action can change both editors, and only its end is worth lexing.
    queueMicrotask(this.#update);
    this.onEdit();
  }

  readonly #update = coalesced(async () => {
    const { request } = this;
    // The enum is still checked while the input is too large.
    const isRefused = isTooLarge(request.input);
    const analysis = await this.#analyser.analyse(isRefused ? { ...request, input: "" } : request);
    // The offsets of an answer do not fit a later text, for which another run is due.
    const now = this.request;
    if (now.grammar !== request.grammar || now.input !== request.input) return;
    if (now.lexer !== request.lexer) return;
    this.#showRemarks(analysis);
    this.#showResult(analysis.result, isRefused);
    box("panes").ariaBusy = "false";
  });

  #showRemarks({ isGood, remarks, result }: Analysis): void {
    this.#grammar.showRemarks(remarks, isGood ? "warning" : "mistake");
    const problems = remarks.map(({ message, range }) => {
      if (!range) return { text: message, goTo: null };
      const text = `Line ${this.#grammar.lineOf(range[0])}: ${message.split("\n")[0]}`;
      return { text, goTo: () => this.#grammar.goTo(range[0]) };
    });
    const meanwhile = result ? " The last good enum is used meanwhile." : "";
    const summary =
      isGood && result
        ? `${counted(result.lexed.stateCount, "state")}, ${counted(remarks.length, "warning")}.`
        : `${counted(remarks.length, "problem")}.${meanwhile}`;
    showStatus(box("grammar-status"), summary, problems);
  }

  #showResult(result: Result | null, isRefused: boolean): void {
    if (!result) {
      for (const id of ["report", "followpos"]) box(id).replaceChildren();
    } else if (!hasSameLexer(result, this.#result)) {
      box("report").textContent = result.lexed.report;
      showFollowpos(box("followpos"), result.lexed);
      this.#showLexers(result);
    }
    this.#result = result;
    const isLexed = result !== null && !isRefused;
    const items = isLexed ? new Items(result.lexed.items, result.request.input) : Items.NONE;
    // While only the enum changes, the same text stays picked.
    const previous = items.input === this.#items.input ? this.#picked : undefined;
    this.#items = items;
    this.#input.showItems(this.#items);
    if (isRefused) {
      const text = `The input is over ${MOST_KILOBYTES} kB. The command \`maxmunch explain --on\` takes more.`;
      showStatus(box("input-status"), "Not lexed.", [{ text, goTo: null }]);
    } else if (result) this.#showErrors();
    else showStatus(box("input-status"), "Not lexed.");
    const same = previous && items.get(previous.index);
    const isUnmoved = same && same.from === previous.from && same.to === previous.to;
    this.#pick(isUnmoved ? same : items.at(previous?.from ?? this.#input.cursor));
  }

  #showLexers({ lexed: { lexers }, request }: Result): void {
    this.#lexers.replaceChildren(...lexers.map((name) => new Option(name)));
    this.#lexers.selectedIndex = Math.min(request.lexer, lexers.length - 1);
    this.#lexers.hidden = lexers.length < 2;
  }

  #showErrors(): void {
    const errors = this.#items.indicesOf("error");
    const tokens = this.#items.indicesOf("token");
    const first = errors.slice(0, MOST_PROBLEMS).flatMap((index) => this.#items.get(index) ?? []);
    const problems = first.map((item) => ({
      text: `${item.line}:${item.column}: ${wordsOf(item)}`,
      goTo: () => this.#goTo(item.index),
    }));
    const summary = `${counted(tokens.length, "token")}, ${counted(errors.length, "error")}.`;
    showStatus(box("input-status"), summary, problems);
  }

  #goTo(index: number): void {
    const item = this.#items.get(index);
    if (!item) return;
    this.#input.moveTo(item);
    this.#pick(item);
  }

  #pick(item: Item | undefined): void {
    this.#picked = item;
    this.#input.markItem(item);
    // The place of a rule holds only in the text that was compiled.
    const isCurrent = this.#result?.request.grammar === this.#grammar.text;
    this.#grammar.markRule(isCurrent ? (item?.rule ?? null) : null);
    this.#list.show(this.#items, item);
    this.#graph.show(this.#result?.lexed, item?.path);
    showDetails(box("details"), item);
  }
}

function hasSameLexer({ request }: Result, other: Result | null): boolean {
  return request.grammar === other?.request.grammar && request.lexer === other.request.lexer;
}
