// Colouring, by the tokens alone. What names mean is the library's to say.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const KEYWORDS = new Set("and case else if in let mod nu of otherwise rec then".split(" "));
const BUILT_IN_TYPES = new Set(["int", "bool", "string", "float", "unit"]);

// These are keywords only where they open a declaration.
const DECLARATIONS = new Map([
  ["type", /^\s+[a-z]/],
  ["rule", /^\s*($|[a-z{:])/],
  ["import", /^\s*"/],
  ["test", /^\s*"/],
  ["private", /^\s+(let|type)\b/],
  ["export", /^\s+let\b/],
]);
// And these only before what they introduce.
const INTRODUCERS = new Map([
  ["as", /^\s+[A-Z][\w']*\s*;/],
  ["when", /^\s+[^\s=].*(->|→)/],
  ["with", /^\s+[a-z][\w']*\s*=/],
  ["fail", /^\s*["(]/],
]);
const DEFINERS = new Set(["let", "rec", "and", "type", "rule"]);

const TOKENS: [RegExp, string][] = [
  [/^%.*/, "comment"],
  [/^"([^"\\]|\\.)*"?/, "string"],
  [/^\d+(\.\d+)?([eE][-+]?\d+)?/, "number"],
  [/^_[\w']*/, "link"],
  [/^[A-Z][\w']*\.(?=[a-z])/, "typeName"],
  [/^[A-Z][\w']*/, "atom"],
  [/^'[a-z][\w']*/, "typeName"],
  [/^[\\λν]/, "keyword"],
  [/^(><|⋈)/, "link"],
  [/^(->|[→\-+*/=<>!&|:])/, "operator"],
];

interface State {
  definesNext: boolean;
}

function isKeyword(word: string, stream: StringStream): boolean {
  const opensLine = /^\s*(private\s+)?$/.test(stream.string.slice(0, stream.start));
  const follower = (opensLine ? DECLARATIONS.get(word) : undefined) ?? INTRODUCERS.get(word);
  return follower ? Boolean(stream.match(follower, false)) : KEYWORDS.has(word);
}

function token(stream: StringStream, state: State): string | null {
  if (stream.eatSpace()) {
    return null;
  }
  const isDefined = state.definesNext;
  state.definesNext = false;
  if (stream.match(/^[a-z][\w']*/)) {
    const word = stream.current();
    if (isKeyword(word, stream)) {
      state.definesNext = DEFINERS.has(word);
      return "keyword";
    }
    if (isDefined) {
      return "defined";
    }
    return BUILT_IN_TYPES.has(word) ? "typeName" : "variableName";
  }
  const found = TOKENS.find(([pattern]) => stream.match(pattern));
  if (!found) {
    stream.next();
  }
  return found?.[1] ?? null;
}

export const lgtLanguage = StreamLanguage.define<State>({
  name: "lgt",
  startState: () => ({ definesNext: false }),
  token,
  tokenTable: { link: tags.labelName, defined: tags.definition(tags.variableName) },
  languageData: {
    commentTokens: { line: "%" },
    closeBrackets: { brackets: ["(", "[", "{", '"'], before: ")]}:;,>" },
    wordChars: "'",
  },
});
