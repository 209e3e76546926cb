// The gutter that says which definitions are proved, and leads to their proofs.
import { RangeSet, StateEffect, StateField } from "@codemirror/state";
import { gutter, GutterMarker } from "@codemirror/view";
import { element } from "../ui/dom";
import { type Declaration, SIGNS, type Verdict } from "../views/declarations";

const TITLES: Record<Verdict, string> = {
  proved: "Show the proof of",
  failed: "Show the error in",
  unchecked: "Not checked:",
  type: "Show the rules of",
  unknown: "",
};

// A line with several declarations gets the sign of the last of these.
const URGENCY: Verdict[] = ["type", "proved", "unknown", "unchecked", "failed"];

class Marker extends GutterMarker {
  constructor(readonly declaration: Declaration) {
    super();
  }

  override toDOM(): HTMLElement {
    const { verdict, label } = this.declaration;
    const title = TITLES[verdict] && `${TITLES[verdict]} ${label}`;
    return element("span", { class: `lgt-verdict lgt-${verdict}`, title }, SIGNS[verdict]);
  }
}

export const setDeclarations = StateEffect.define<Declaration[]>();

const markers = StateField.define<RangeSet<Marker>>({
  create: () => RangeSet.empty,
  update(old, { effects, changes, newDoc }) {
    const given = effects.find((effect) => effect.is(setDeclarations))?.value;
    if (!given) {
      return old.map(changes);
    }
    const byLine = new Map(
      given
        .toSorted((a, b) => URGENCY.indexOf(a.verdict) - URGENCY.indexOf(b.verdict))
        .map((declaration) => [declaration.start.line, declaration]),
    );
    const placed = [...byLine].filter(([line]) => line <= newDoc.lines);
    return RangeSet.of(
      placed.map(([line, declaration]) => new Marker(declaration).range(newDoc.line(line).from)),
      true,
    );
  },
});

export function verdictGutter(reveal: (declaration: Declaration) => void) {
  return [
    markers,
    gutter({
      class: "lgt-verdicts",
      markers: (view) => view.state.field(markers),
      domEventHandlers: {
        click(view, line) {
          view.state.field(markers).between(line.from, line.from, (_from, _to, marker) => {
            reveal(marker.declaration);
          });
          return true;
        },
      },
    }),
  ];
}
