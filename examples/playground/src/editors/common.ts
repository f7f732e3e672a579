/** What the two editors share. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";

/** Tab is not bound, so that it always leaves the editor. */
export function basics(label: string, onEdit: () => void): Extension {
  return [
    lineNumbers(),
    history(),
    highlightSpecialChars(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.lineWrapping,
    scrollsOnlyItself,
    EditorView.contentAttributes.of({ "aria-label": label }),
    EditorView.updateListener.of((update) => {
      if (update.docChanged) onEdit();
    }),
  ];
}

export function replaceText(view: EditorView, text: string): void {
  const changes = { from: 0, to: view.state.doc.length, insert: text };
  view.dispatch({ changes, selection: { anchor: 0 } });
  reveal(view, 0);
}

/** Scrolls the editor to an offset. The page stays where it is, or it would jump on a phone. */
export function reveal(view: EditorView, offset: number): void {
  view.dispatch({ effects: EditorView.scrollIntoView(offset) });
}

const scrollsOnlyItself = EditorView.scrollHandler.of((view, { head }) => {
  // While someone types, the page should follow the cursor as usual.
  if (view.hasFocus) return false;
  const scroller = view.scrollDOM;
  const block = view.lineBlockAt(head);
  // A wrapped line can be taller than the editor, so its offsets are taken to be spread evenly.
  const y = block.top + (block.height * (head - block.from)) / (block.length + 1);
  const margin = 2 * view.defaultLineHeight;
  if (y < scroller.scrollTop || y + margin > scroller.scrollTop + scroller.clientHeight) {
    scroller.scrollTop = y - scroller.clientHeight / 2;
  }
  return true;
});

/** Decorations that an effect replaces, and that meanwhile move with the text. */
export function layer() {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, { effects, changes }) =>
      effects.find((effect) => effect.is(set))?.value ?? old.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { set, field };
}
