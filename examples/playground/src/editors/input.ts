/** The editor of the input, in which the cursor picks a token. */

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Item, Items } from "../items.ts";
import { colours, setItems, setPicked } from "./colours.ts";
import { basics, replaceText, reveal } from "./common.ts";

export interface InputEvents {
  onEdit(): void;
  /** Someone has moved the cursor to this offset, or clicked the character after it. */
  onPoint(offset: number): void;
  /** Someone has clicked the badge of the item with this index. */
  onBadge(index: number): void;
}

export class InputEditor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, { onEdit, onPoint, onBadge }: InputEvents) {
    const click = ({ target, clientX: x, clientY: y }: MouseEvent, view: EditorView) => {
      const badge = target instanceof HTMLElement ? target.dataset.index : undefined;
      if (badge !== undefined) return onBadge(Number(badge));
      // A click on the right half of a character puts the cursor after it, but means that character.
      const offset = view.posAtCoords({ x, y }, false);
      const before = offset > 0 ? view.coordsForChar(offset - 1) : null;
      const isOnBefore = before && x < before.right && y >= before.top && y <= before.bottom;
      onPoint(isOnBefore ? offset - 1 : offset);
    };
    const extensions = [
      basics("Input", onEdit),
      // A carriage return matters to a lexer, so the editor must keep it.
      EditorState.lineSeparator.of("\n"),
      colours,
      EditorView.domEventHandlers({ click }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        const isByKey = transactions.some(
          (it) => it.isUserEvent("select") && !it.isUserEvent("select.pointer"),
        );
        if (isByKey && !docChanged) onPoint(state.selection.main.head);
      }),
    ];
    this.#view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(text: string) {
    replaceText(this.#view, text);
  }

  get cursor(): number {
    return this.#view.state.selection.main.head;
  }

  showItems(items: Items): void {
    this.#view.dispatch({ effects: setItems.of(items) });
  }

  markItem(item: Item | undefined): void {
    this.#view.dispatch({ effects: setPicked.of(item?.index ?? null) });
  }

  /** Puts the cursor before an item, so that the keys go on from there. */
  moveTo({ from }: Item): void {
    // The text may have become shorter since it was lexed.
    const anchor = Math.min(from, this.#view.state.doc.length);
    this.#view.dispatch({ selection: { anchor } });
    reveal(this.#view, anchor);
  }
}
