// The library counts characters, and CodeMirror counts UTF-16 units.
import type { Text } from "@codemirror/state";
import { MAIN_FILE, type Place } from "../engine/protocol";

export interface Position {
  line: number;
  column: number;
}

export interface Range {
  from: number;
  to: number;
}

export function offsetOf(text: Text, { line, column }: Position): number {
  if (line > text.lines) {
    return text.length;
  }
  const found = text.line(Math.max(line, 1));
  return found.from + [...found.text].slice(0, Math.max(column - 1, 0)).join("").length;
}

export function positionOf(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number, column: [...line.text.slice(0, offset - line.from)].length + 1 };
}

/** Undefined for a place that is not in the editor's text. */
export function rangeOf(text: Text, place: Place): Range | undefined {
  if (place.file !== MAIN_FILE) {
    return undefined;
  }
  const from = offsetOf(text, place);
  return {
    from,
    to: Math.max(from, offsetOf(text, { line: place.endLine, column: place.endColumn })),
  };
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.column - b.column;
}
