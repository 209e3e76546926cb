// CodeMirror, in the library's terms.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import type { Diagnostic, Library, Place, SourceSymbol } from "../engine/protocol";
import type { Thread } from "../engine/thread";
import type { Declaration } from "../views/declarations";
import { assistance, symbolAt } from "./assistance";
import { blankChanges } from "./blanks";
import { highlight, setHighlight } from "./highlight";
import { lgtLanguage } from "./language";
import { type Position, positionOf, rangeOf } from "./positions";
import { editorTheme } from "./theme";
import { setDeclarations, verdictGutter } from "./verdicts";

export interface EditorListener {
  edited(text: string): void;
  moved(cursor: Position): void;
  /** The user has selected exactly this symbol's name. */
  selected(symbol: SourceSymbol): void;
  reveal(declaration: Declaration): void;
}

// The page takes Mod-Enter, and hovering takes Mod-i. Tab completes, or moves the focus.
const KEYS = [
  ...closeBracketsKeymap,
  ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter" && key !== "Mod-i"),
  ...historyKeymap,
  ...searchKeymap,
  { key: "F8", run: nextDiagnostic },
];

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(
    host: HTMLElement,
    private readonly checker: Thread<Library>,
    private readonly listener: EditorListener,
  ) {
    this.extensions = [
      lineNumbers(),
      verdictGutter((declaration) => listener.reveal(declaration)),
      history(),
      highlightActiveLine(),
      highlightSpecialChars(),
      bracketMatching(),
      closeBrackets(),
      placeholder("{Cons(1, Cons(2, Nil), _X)}"),
      lgtLanguage,
      highlight,
      assistance(checker),
      keymap.of(KEYS),
      editorTheme,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of((update) => this.report(update)),
    ];
    // In a shadow root CodeMirror needs no <style> element, which the page's policy forbids.
    const root = host.attachShadow({ mode: "open" });
    this.view = new EditorView({ parent: root, root });
  }

  get text(): string {
    return this.doc.toString();
  }

  get cursor(): Position {
    return positionOf(this.doc, this.view.state.selection.main.head);
  }

  /** Shows another program, with an undo history of its own. */
  open(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: this.extensions }));
    this.view.dispatch({ effects: EditorView.scrollIntoView(0) });
  }

  focus(): void {
    this.view.focus();
  }

  /** Takes on a text that differs only in its blanks, leaving the cursor by its word. */
  reformat(text: string): void {
    this.view.dispatch({ changes: blankChanges(this.text, text), userEvent: "format" });
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    const marks = diagnostics.flatMap((diagnostic) => {
      const range = rangeOf(this.doc, diagnostic);
      const severity = diagnostic.severity === "note" ? ("info" as const) : diagnostic.severity;
      const message = diagnostic.message + (diagnostic.hint ? `\nHint: ${diagnostic.hint}` : "");
      return range ? { ...range, severity, message } : [];
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  showDeclarations(declarations: Declaration[]): void {
    this.view.dispatch({ effects: setDeclarations.of(declarations) });
  }

  /** Marks a place, and scrolls to it unless the user is typing. */
  highlight(place: Place | undefined): void {
    const range = place && rangeOf(this.doc, place);
    const scrolls =
      range && !this.view.hasFocus ? [EditorView.scrollIntoView(range.from, { yMargin: 40 })] : [];
    this.view.dispatch({ effects: [setHighlight.of(range), ...scrolls] });
  }

  goTo(place: Place): void {
    const range = rangeOf(this.doc, place);
    if (range) {
      this.view.dispatch({ selection: { anchor: range.from }, scrollIntoView: true });
      this.view.focus();
    }
  }

  private get doc(): Text {
    return this.view.state.doc;
  }

  private report(update: ViewUpdate): void {
    if (update.docChanged) {
      this.listener.edited(this.text);
    } else if (update.selectionSet) {
      this.listener.moved(this.cursor);
      void this.reportSelectedName(update.state);
    }
  }

  private async reportSelectedName(state: EditorState): Promise<void> {
    const { from, to } = state.selection.main;
    const word = state.wordAt(from);
    if (from < to && word?.from === from && word.to === to) {
      const symbol = await symbolAt(this.checker, state.doc, from);
      if (symbol && this.doc === state.doc && this.view.state.selection.eq(state.selection)) {
        this.listener.selected(symbol);
      }
    }
  }
}
