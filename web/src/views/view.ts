// What the four views have in common.
import type { Editor } from "../editor/editor";
import type { Analysis, Diagnostic } from "../engine/protocol";
import type { Threads } from "../engine/threads";
import type { Declaration } from "./declarations";

export const VIEW_NAMES = ["value", "steps", "proofs", "types"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

/** A text, with what checking it has found. */
export interface Program extends Analysis {
  source: string;
  declarations: Declaration[];
}

export interface View {
  /** Another document is being opened: nothing of the last one may stay. */
  reset(): void;
  /** The text has changed, so work on the old one is of no more use. */
  invalidate(): void;
  /** The view is in sight. It is called again for the same program when it comes back. */
  show(program: Program): void;
}

export interface Surroundings {
  threads: Threads;
  editor: Editor;
  /** Brings up a declaration's proof, error or rules; of several errors, the one given. */
  reveal(declaration: Declaration, error?: Diagnostic): void;
}
