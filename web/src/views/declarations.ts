// The parts of a program that can be selected, each with the checker's verdict.
import { Text } from "@codemirror/state";
import { comparePositions, offsetOf, type Position, positionOf } from "../editor/positions";
import { type Analysis, type Diagnostic, MAIN_FILE, type SourceSymbol } from "../engine/protocol";

export type Verdict = "proved" | "failed" | "unchecked" | "unknown" | "type";

export const SIGNS: Record<Verdict, string> = {
  proved: "✓",
  failed: "✗",
  unchecked: "?",
  unknown: "",
  type: "◇",
};

export interface Declaration {
  /** "" for the expression that ends the program. */
  name: string;
  label: string;
  signature: string;
  /** Of its name. */
  start: Position;
  /** It takes in all from the end of the previous declaration. */
  from: Position;
  to: Position;
  verdict: Verdict;
  diagnostics: Diagnostic[];
}

// After errors of these kinds the checker has still looked at every other definition.
const LOCAL_ERRORS = new Set(["refuted", "unproved", "inexhaustive"]);

function blankCommentsAndStrings(source: string): string {
  return source.replace(/%.*|"(?:[^"\\\n]|\\.)*"/g, (found) =>
    (found.startsWith("%") ? " " : '"').repeat(found.length),
  );
}

export function contains(
  { from, to }: Pick<Declaration, "from" | "to">,
  position: Position,
): boolean {
  return comparePositions(from, position) <= 0 && comparePositions(position, to) <= 0;
}

type Extent = Omit<Declaration, "verdict" | "diagnostics"> & {
  isType: boolean;
  isUnchecked: boolean;
};

function blankSequences(code: string): string {
  let depth = 0;
  return code.replace(/[();]/g, (found) => {
    depth = Math.max(0, depth + Number(found === "(") - Number(found === ")"));
    return found === ";" && depth > 0 ? " " : found;
  });
}

// A semicolon outside parentheses ends a declaration. The library gives only the names.
function extents(source: string, outline: SourceSymbol[]): Extent[] {
  const text = Text.of(source.split("\n"));
  const code = blankSequences(blankCommentsAndStrings(source));
  const symbols = outline.filter(
    ({ file, role }) => file === MAIN_FILE && role !== "module" && role !== "test",
  );
  const starts = symbols.sort(comparePositions).map((symbol) => offsetOf(text, symbol));
  const found = symbols.map((symbol, i): Extent => {
    const start = starts[i] ?? 0;
    const opening = code.lastIndexOf(";", start) + 1;
    const closing = code.indexOf(";", start) + 1 || code.length;
    const next = starts[i + 1] ?? Infinity;
    return {
      name: symbol.name,
      label: symbol.name || `rule on line ${symbol.line}`,
      signature:
        symbol.role === "rule"
          ? symbol.signature && `${symbol.name || "the rule"} keeps ${symbol.signature}`
          : symbol.signature,
      isUnchecked: isUncheckedRule(symbol),
      isType: symbol.role === "type",
      start: symbol,
      from: positionOf(text, (starts[i - 1] ?? -1) >= opening ? start : opening),
      to: positionOf(text, next < closing ? next - 1 : closing),
    };
  });
  const tail = code.lastIndexOf(";") + 1;
  const blanks = code.slice(tail).search(/\S/);
  if (blanks >= 0 && tail > (starts.at(-1) ?? -1)) {
    const [from, start, to] = [
      positionOf(text, tail),
      positionOf(text, tail + blanks),
      positionOf(text, code.length),
    ];
    found.push({
      name: "",
      label: "the result",
      signature: "",
      isUnchecked: false,
      isType: false,
      start,
      from,
      to,
    });
  }
  return found;
}

/** Only a rule that names a type has anything to keep. */
export function isUncheckedRule({ role, signature }: SourceSymbol): boolean {
  return role === "rule" && signature === "";
}

export function findDeclarations(source: string, analysis: Analysis): Declaration[] {
  const isError = (diagnostic: Diagnostic) => diagnostic.severity === "error";
  const errors = analysis.diagnostics.filter(isError);
  const withoutError = errors.every(
    ({ code, file }) => LOCAL_ERRORS.has(code) && file === MAIN_FILE,
  )
    ? "proved"
    : "unknown";
  return (analysis.typed ? extents(source, analysis.outline) : []).map(
    ({ isType, isUnchecked, ...extent }) => {
      const diagnostics = analysis.diagnostics.filter(
        (one) => one.file === MAIN_FILE && contains(extent, one),
      );
      const otherwise = isUnchecked ? "unchecked" : withoutError;
      const ofDefinition = diagnostics.some(isError) ? "failed" : otherwise;
      return { ...extent, diagnostics, verdict: isType ? "type" : ofDefinition };
    },
  );
}
