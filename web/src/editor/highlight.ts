// The part of the source that a view points at: a step's pattern, or a proof's claim.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "./positions";

export const setHighlight = StateEffect.define<Range | undefined>();

const mark = Decoration.mark({ class: "lgt-highlight" });

export const highlight = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, transaction) {
    for (const effect of transaction.effects) {
      if (effect.is(setHighlight)) {
        const range = effect.value;
        return Decoration.set(
          range && range.from < range.to ? mark.range(range.from, range.to) : [],
        );
      }
    }
    return transaction.docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});
