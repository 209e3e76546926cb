// The editor's looks. The colours are the variables of styles/base.css, so they follow the theme.
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)" },
  { tag: tags.keyword, color: "var(--code-keyword)" },
  { tag: tags.atom, color: "var(--code-atom)" },
  { tag: tags.labelName, color: "var(--code-link)" },
  { tag: [tags.string, tags.number], color: "var(--code-literal)" },
  { tag: tags.typeName, fontStyle: "italic" },
  { tag: tags.definition(tags.variableName), fontWeight: "700" },
]);

function underline(colour: string) {
  return {
    backgroundImage: "none",
    textDecoration: `underline wavy ${colour} 1px`,
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  };
}

const layout = EditorView.theme({
  "&": {
    position: "absolute !important",
    inset: "0",
    fontSize: "var(--code-size)",
    color: "var(--ink)",
  },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { padding: "10px 0", caretColor: "var(--ink)" },
  // The rest of a wrapped line hangs under its beginning.
  ".cm-line": { padding: "0 8px 0 calc(4px + var(--hang))", textIndent: "calc(-1 * var(--hang))" },
  ".cm-gutters": { background: "var(--paper)", color: "var(--muted)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 2px 0 10px", opacity: "0.8" },
  ".cm-activeLine": { background: "none" },
  "&.cm-focused .cm-activeLine": { background: "var(--active-line)" },
  ".cm-placeholder": { color: "var(--muted)", textIndent: "0" },
  "&.cm-focused .cm-matchingBracket": {
    background: "var(--accent-wash)",
    outline: "1px solid var(--line)",
  },
  ".cm-searchMatch": { background: "var(--mark)" },
  ".cm-lintRange-error": underline("var(--bad)"),
  ".cm-lintRange-warning": underline("var(--warn)"),
  ".cm-lintRange-info": underline("var(--accent)"),
  ".cm-panels": { background: "var(--wash)", color: "var(--ink)", borderColor: "var(--line)" },
  ".cm-textfield, .cm-button": {
    background: "var(--paper)",
    color: "var(--ink)",
    border: "1px solid var(--line)",
    fontSize: "12px",
  },
  ".cm-panel.cm-search [name=close]": { color: "var(--ink)" },
  ".cm-tooltip": {
    maxWidth: "min(36rem, 92vw)",
    background: "var(--paper)",
    border: "1px solid var(--line)",
    borderRadius: "6px",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip-section:not(:first-child)": { borderColor: "var(--line)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--accent)",
    color: "var(--on-accent)",
  },
  ".cm-tooltip.cm-completionInfo": { padding: "0" },
  ".cm-diagnostic": { padding: "6px 10px", fontFamily: "var(--sans)" },
  ".lgt-symbol": { padding: "6px 10px", maxHeight: "40vh", overflow: "auto" },
  ".lgt-symbol code": { fontFamily: "var(--mono)", whiteSpace: "pre-wrap" },
  ".lgt-symbol p": { margin: "4px 0 0", color: "var(--muted)", whiteSpace: "normal" },
  ".lgt-highlight": { background: "var(--mark)", borderRadius: "2px", padding: "2px 0" },
  ".lgt-verdicts": {
    width: "1.6em",
    textAlign: "center",
    opacity: "var(--verdict-opacity, 1)",
    transition: "var(--verdict-transition, none)",
  },
  ".lgt-verdict": { display: "block", cursor: "pointer", borderRadius: "4px" },
  ".lgt-verdict:hover": { background: "var(--accent-wash)" },
  ".lgt-proved": { color: "var(--good)" },
  ".lgt-failed": { color: "var(--bad)" },
  ".lgt-unchecked": { color: "var(--warn)" },
  ".lgt-type": { color: "var(--accent)" },
});

export const editorTheme = [layout, syntaxHighlighting(colours)];
