// Hovering and completion, both answered by the library.
import {
  acceptCompletion,
  autocompletion,
  type CompletionSource,
  moveCompletionSelection,
  selectedCompletion,
} from "@codemirror/autocomplete";
import type { Text } from "@codemirror/state";
import {
  activateHover,
  type EditorView,
  hoverTooltip,
  keymap,
  type Tooltip,
} from "@codemirror/view";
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

async function tooltipAt(checker: Thread<Library>, text: Text, offset: number) {
  const symbol = await symbolAt(checker, text, offset);
  const range = symbol && rangeOf(text, symbol);
  return range
    ? { pos: range.from, end: range.to, above: true, create: () => ({ dom: describe(symbol) }) }
    : null;
}

function hover(checker: Thread<Library>) {
  // CodeMirror drops an awaited tooltip at any update, and asks again only for the pointer. So the
  // keyboard gets its answer first, and hands it over without waiting.
  let ready: Tooltip | null = null;
  const showAtCursor = async (view: EditorView) => {
    const { doc, selection } = view.state;
    const tooltip = await tooltipAt(checker, doc, selection.main.head);
    if (tooltip && view.state.doc === doc && view.state.selection.eq(selection)) {
      ready = tooltip;
      activateHover(view, selection.main.head, 1, { tooltip: hovering });
      ready = null;
    }
  };
  const hovering = hoverTooltip(
    ({ state }, offset) => ready ?? tooltipAt(checker, state.doc, offset),
    { hideOnChange: true },
  );
  const run = (view: EditorView) => {
    void showAtCursor(view);
    return true;
  };
  return [hovering, keymap.of([{ key: "Mod-i", run, preventDefault: true }])];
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

function acceptChosenOrFirst(view: EditorView): boolean {
  if (!selectedCompletion(view.state)) {
    moveCompletionSelection(true)(view);
  }
  return acceptCompletion(view);
}

export function assistance(checker: Thread<Library>) {
  return [
    hover(checker),
    // Enter must stay the way to a new line, unless a completion has been chosen.
    autocompletion({ override: [complete(checker)], selectOnOpen: false, interactionDelay: 0 }),
    keymap.of([{ key: "Tab", run: acceptChosenOrFirst }]),
  ];
}
