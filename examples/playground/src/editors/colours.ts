/** Colours the items in the part of the input that can be seen. */

import { type ChangeDesc, ChangeSet, type Range, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
  WidgetType,
} from "@codemirror/view";
import { classOf, wordsOf } from "../appearance.ts";
import { element } from "../dom.ts";
import { type Item, Items } from "../items.ts";

interface Colouring {
  items: Items;
  picked: number | null;
  /** The edits since the input was lexed. The colours move with them until the next answer. */
  edits: ChangeDesc;
}

/** The items must be those of the editor's present text. */
export const setItems = StateEffect.define<Items>();
export const setPicked = StateEffect.define<number | null>();

const unedited = (length: number) => ChangeSet.empty(length).desc;

const colouring = StateField.define<Colouring>({
  create: ({ doc }) => ({ items: Items.NONE, picked: null, edits: unedited(doc.length) }),
  update(old, { changes, effects, newDoc }) {
    let next = changes.empty ? old : { ...old, edits: old.edits.composeDesc(changes) };
    for (const effect of effects) {
      if (effect.is(setPicked)) next = { ...next, picked: effect.value };
      if (effect.is(setItems)) {
        next = { items: effect.value, picked: null, edits: unedited(newDoc.length) };
      }
    }
    return next;
  },
});

/** Stands for an item that has no text, or only line breaks. */
class Badge extends WidgetType {
  constructor(
    private readonly item: Item,
    private readonly classes: string,
  ) {
    super();
  }

  override eq({ item, classes }: Badge): boolean {
    const isSame = item.index === this.item.index && item.name === this.item.name;
    return isSame && classes === this.classes && wordsOf(item) === wordsOf(this.item);
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    const badge = element("span", `badge ${this.classes}`);
    // The style sheet shows the name, so that it is no part of the editor's text.
    badge.dataset.name = this.item.name;
    badge.dataset.index = String(this.item.index);
    badge.title = wordsOf(this.item);
    return badge;
  }
}

function decorate(view: EditorView) {
  const { items, picked, edits } = view.state.field(colouring);
  const back = edits.invertedDesc;
  const decorations = new Map<number, Range<Decoration>>();
  const add = (item: Item) => {
    const classes = classOf(item) + (item.index === picked ? " picked" : "");
    const [from, to] = [edits.mapPos(item.from, 1), edits.mapPos(item.to, -1)];
    if (item.text === "" || (item.kind !== "skip" && /^\n+$/.test(item.text))) {
      const widget = new Badge(item, classes);
      decorations.set(item.index, Decoration.widget({ widget, side: 1 }).range(Math.min(from, to)));
    } else if (from < to) {
      const attributes = { title: item.kind === "error" ? wordsOf(item) : item.name };
      decorations.set(item.index, Decoration.mark({ class: classes, attributes }).range(from, to));
    }
  };
  for (const { from, to } of view.visibleRanges) {
    for (const item of items.touching(back.mapPos(from, -1), back.mapPos(to, 1))) add(item);
  }
  // A piece is drawn only while it is picked.
  const pickedItem = picked === null ? undefined : items.get(picked);
  if (pickedItem) add(pickedItem);
  return Decoration.set([...decorations.values()], true);
}

const painter = ViewPlugin.define(
  (view) => ({
    decorations: decorate(view),
    update({ state, startState, viewportChanged }: ViewUpdate) {
      const hasNews = state.field(colouring) !== startState.field(colouring);
      if (hasNews || viewportChanged) this.decorations = decorate(view);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

export const colours = [colouring, painter];
