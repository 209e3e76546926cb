// The user's own programs. Each has a key to itself, so that two tabs cannot undo each other.
import { examples } from "./examples";
import { readStored, removeStored, storedKeys, writeStored } from "./storage";

export interface Draft {
  id: string;
  title: string;
  text: string;
  savedAt: number;
  /** The name of the example that it was made from, or "". */
  example: string;
}

const PREFIX = "draft.";

// Release 0.1 stored no example, but its drafts always kept their example's title.
function exampleTitled(title: string | undefined): string {
  return examples.find((example) => example.title === title)?.name ?? "";
}

export function readDraft(id: string): Draft | undefined {
  try {
    const stored = JSON.parse(readStored(PREFIX + id) ?? "") as Partial<Draft>;
    const { title, text, savedAt, example = exampleTitled(title) } = stored;
    return typeof text === "string"
      ? { id, title: String(title), text, savedAt: Number(savedAt) || 0, example }
      : undefined;
  } catch {
    return undefined;
  }
}

/** The latest first. */
export function listDrafts(): Draft[] {
  return storedKeys()
    .filter((key) => key.startsWith(PREFIX))
    .flatMap((key) => readDraft(key.slice(PREFIX.length)) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** The title, with a number after it if a draft has it already. */
export function unusedTitle(wanted: string): string {
  const taken = new Set(listDrafts().map(({ title }) => title));
  let title = wanted;
  for (let number = 2; taken.has(title); number++) {
    title = `${wanted.replace(/ \(\d+\)$/, "")} (${number})`;
  }
  return title;
}

export function newDraftId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Returns whether it was stored. */
export function writeDraft({ id, ...draft }: Draft): boolean {
  return writeStored(PREFIX + id, JSON.stringify(draft));
}

export function removeDraft(id: string): void {
  removeStored(PREFIX + id);
}
