/** The editor of the enum, with its mistakes and the picked token's rule. */

import { rust } from "@codemirror/lang-rust";
import { indentUnit, syntaxHighlighting } from "@codemirror/language";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { element } from "../dom.ts";
import type { Range, Remark } from "../protocol.ts";
import { basics, layer, replaceText, reveal } from "./common.ts";

export type Severity = "mistake" | "warning";

class Message extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly severity: Severity,
  ) {
    super();
  }

  override eq(other: Message): boolean {
    return this.text === other.text && this.severity === other.severity;
  }

  toDOM(): HTMLElement {
    return element("div", `remark ${this.severity}`, `${this.severity}: ${this.text}`);
  }
}

export class GrammarEditor {
  readonly #remarks = layer();
  readonly #rule = layer();
  readonly #view: EditorView;

  constructor(parent: HTMLElement, onEdit: () => void) {
    const extensions = [
      basics("Enum", onEdit),
      rust(),
      indentUnit.of("    "),
      syntaxHighlighting(classHighlighter),
      this.#remarks.field,
      this.#rule.field,
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(text: string) {
    replaceText(this.#view, text);
  }

  lineOf(offset: number): number {
    return this.#view.state.doc.lineAt(offset).number;
  }

  /** Underlines each remark that has a place, and puts its words below that line. */
  showRemarks(remarks: Remark[], severity: Severity): void {
    const decorations = remarks.flatMap(({ message, range }) => {
      if (!range) return [];
      const [from, to] = range;
      const widget = new Message(message, severity);
      const below = this.#view.state.doc.lineAt(from).to;
      const words = Decoration.widget({ widget, block: true, side: 1 }).range(below);
      const underline = Decoration.mark({ class: `underlined ${severity}` });
      return from < to ? [words, underline.range(from, to)] : [words];
    });
    this.#view.dispatch({ effects: this.#remarks.set.of(Decoration.set(decorations, true)) });
  }

  markRule(rule: Range | null): void {
    const isMarked = rule !== null && rule[0] < rule[1];
    const marks = isMarked ? [Decoration.mark({ class: "picked" }).range(...rule)] : [];
    this.#view.dispatch({ effects: this.#rule.set.of(Decoration.set(marks)) });
    // The text must not move under someone who is editing it.
    if (isMarked && !this.#view.hasFocus) reveal(this.#view, rule[0]);
  }

  goTo(offset: number): void {
    // The text may have become shorter since the offset was found.
    const anchor = Math.min(offset, this.#view.state.doc.length);
    this.#view.focus();
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
  }
}
