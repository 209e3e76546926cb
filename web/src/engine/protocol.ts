// What the page asks of the library, and what it gets back. The C side is in bridge/.

/** The name by which places refer to the editor's text. */
export const MAIN_FILE = "main.lgt";

/** Lines and columns count from 1, in characters. There is no file where there is no place. */
export interface Place {
  file?: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Exhibit {
  label: string;
  isArgument: boolean;
  text: string;
}

export interface Diagnostic extends Place {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  hint?: string;
  notes: string[];
  exhibits: Exhibit[];
  /** The exhibits as a picture. */
  dot?: string;
}

export type Role =
  | "variable"
  | "function"
  | "type"
  | "constructor"
  | "link"
  | "keyword"
  | "module"
  | "graph"
  | "rule"
  | "test";

export interface SourceSymbol extends Place {
  role: Role;
  name: string;
  signature: string;
  comment: string;
  definedIn?: string;
  definedOnLine: number;
  definedAtColumn: number;
}

export interface Value {
  text: string;
  dot: string;
}

/** A step or a point of Log. The graph is missing before the first reduction of an expression. */
export interface Frame extends Place, Partial<Value> {
  name: string;
  isLog: boolean;
  isRewriting: boolean;
  /** Whether `->` follows its place, as it does a pattern. */
  isBeforeArrow: boolean;
  /** What the step leaves: the whole expression, or the graph after a rule. */
  expression?: string;
}

/** A proof comes in preorder, and starts where the index is 0. */
export interface ProofStep extends Place {
  index: number;
  depth: number;
  rule: string;
  goal: string;
  hypothesis?: number;
}

export interface Analysis {
  ok: boolean;
  typed: boolean;
  diagnostics: Diagnostic[];
  outline: SourceSymbol[];
}

export interface Outcome {
  /** Missing after an error, and for a program that has only declarations. */
  value?: Value;
  /** Those of the run, or of loading if that failed. */
  diagnostics: Diagnostic[];
  /** Whether a trace goes on after the frames that were asked for. */
  cutOff: boolean;
  rewritten: boolean;
  /** The start of what the program printed. */
  output?: string;
  events: number;
  steps: number;
}

export interface TypeReport {
  rules?: string;
  samples: Value[];
  diagnostics: Diagnostic[];
}

interface Source {
  source: string;
}

interface Position extends Source {
  line: number;
  column: number;
}

/** Each request carries the program, so a worker can be replaced at any time. */
export type Library = {
  analyse(request: Source): Analysis;
  symbolAt(request: Position): SourceSymbol | undefined;
  completions(request: Position): SourceSymbol[];
  format(request: Source): string | undefined;
  proofs(request: Source & { name: string; most: number }): ProofStep[];
  type(request: Source & { type: string; count: number; seed: number }): TypeReport;
  /** Streams the lines of Log. */
  run(request: Source & { mostSteps: number; mostLogs: number }): Outcome;
  /** Streams frames. */
  trace(request: Source & { onlyLogs: boolean; first: number; count: number }): Outcome;
};

export type Layout = {
  svg(request: { dot: string }): string;
};
