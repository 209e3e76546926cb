// Hovering and completion, both answered by the library.
import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import type { Text } from "@codemirror/state";
import { activateHover, type EditorView, hoverTooltip, keymap } from "@codemirror/view";
import type { Library, Role, SourceSymbol } from "../engine/protocol";
import type { Thread } from "../engine/thread";
import { element } from "../ui/dom";
import { shorten } from "../ui/words";
import { offsetOf, positionOf, rangeOf } from "./positions";

const LONGEST_SIGNATURE = 2000;

function question(text: Text, offset: number) {
  return { source: text.toString(), ...positionOf(text, offset) };
}

/** A question that fails, as it does on Stop, simply has no answer. */
export function symbolAt(checker: Thread<Library>, text: Text, offset: number) {
  return checker.call("symbolAt", question(text, offset)).catch(() => undefined);
}

function describe(symbol: SourceSymbol): HTMLElement {
  return element(
    "div",
    { class: "lgt-symbol" },
    element("code", {}, shorten(symbol.signature || symbol.name, LONGEST_SIGNATURE)),
    symbol.comment !== "" && element("p", {}, symbol.comment),
  );
}

function hover(checker: Thread<Library>) {
  return hoverTooltip(
    async ({ state }, offset) => {
      const symbol = await symbolAt(checker, state.doc, offset);
      const range = symbol && rangeOf(state.doc, symbol);
      return range
        ? { pos: range.from, end: range.to, above: true, create: () => ({ dom: describe(symbol) }) }
        : null;
    },
    { hideOnChange: true },
  );
}

const ICONS: Partial<Record<Role, string>> = {
  constructor: "class",
  link: "property",
  module: "namespace",
};

function complete(checker: Thread<Library>): CompletionSource {
  return async ({ state, pos, explicit }) => {
    if (!explicit && !/[\w'/]/.test(state.sliceDoc(pos - 1, pos))) {
      return null;
    }
    const symbols = await checker.call("completions", question(state.doc, pos)).catch(() => []);
    if (!symbols[0]) {
      return null;
    }
    const options = symbols.map((symbol) => ({
      label: symbol.name,
      type: ICONS[symbol.role] ?? symbol.role,
      info: symbol.signature ? () => describe(symbol) : undefined,
    }));
    return { from: offsetOf(state.doc, symbols[0]), options, validFor: /^[\w'/]+$/ };
  };
}

function hoverAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1);
  return true;
}

export function assistance(checker: Thread<Library>) {
  return [
    hover(checker),
    keymap.of([{ key: "Mod-i", run: hoverAtCursor, preventDefault: true }]),
    // Enter must stay the way to a new line, unless a completion has been chosen.
    autocompletion({ override: [complete(checker)], selectOnOpen: false }),
  ];
}
