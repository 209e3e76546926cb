// The user's own programs. Each has a key to itself, so that two tabs cannot undo each other.
import { readStored, removeStored, storedKeys, writeStored } from "./storage";

export interface Draft {
  id: string;
  title: string;
  text: string;
  savedAt: number;
}

const PREFIX = "draft.";

export function readDraft(id: string): Draft | undefined {
  try {
    const { title, text, savedAt } = JSON.parse(readStored(PREFIX + id) ?? "") as Partial<Draft>;
    return typeof text === "string"
      ? { id, title: String(title), text, savedAt: Number(savedAt) || 0 }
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
