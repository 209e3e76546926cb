import type { ChangeSpec } from "@codemirror/state";

function blanksAt(text: string, offset: number): string {
  const blanks = /[ \t\r\n]*/y;
  blanks.lastIndex = offset;
  return blanks.exec(text)?.[0] ?? "";
}

/** The changes that turn `before` into `after`: small ones, where only blanks differ. */
export function blankChanges(before: string, after: string): ChangeSpec[] {
  const changes: ChangeSpec[] = [];
  for (let from = 0, at = 0; from <= before.length; from++, at++) {
    const old = blanksAt(before, from);
    const insert = blanksAt(after, at);
    if (old !== insert) {
      changes.push({ from, to: from + old.length, insert });
    }
    from += old.length;
    at += insert.length;
    if (before[from] !== after[at]) {
      return [{ from: 0, to: before.length, insert: after }];
    }
  }
  return changes;
}
