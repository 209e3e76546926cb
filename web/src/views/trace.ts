// The frames of one run, fetched as far as they are wanted. A run may have no end.
import type { Frame, Library, Outcome } from "../engine/protocol";
import type { Thread } from "../engine/thread";

const FIRST_BATCH = 200;

/** Each frame holds a picture, so memory sets a bound. */
export const MOST_FRAMES = 12_800;

export class Trace {
  readonly frames: Frame[] = [];
  /** Set once the run has come to its end. */
  outcome: Outcome | undefined;
  fetching = false;

  constructor(
    private readonly thread: Thread<Library, Frame>,
    private readonly source: string,
    private readonly onlyLogs: boolean,
  ) {}

  get canGrow(): boolean {
    return !this.outcome && !this.fetching && this.frames.length < MOST_FRAMES;
  }

  /** Runs the program anew, which takes the same steps. Doubling keeps the total work linear. */
  async grow(onFrame: () => void): Promise<void> {
    const { source, onlyLogs, frames } = this;
    const first = frames.length;
    const count = Math.min(Math.max(first, FIRST_BATCH), MOST_FRAMES - first);
    this.fetching = true;
    try {
      const outcome = await this.thread.call(
        "trace",
        { source, onlyLogs, first, count },
        (frame) => {
          frames.push(frame);
          onFrame();
        },
      );
      this.outcome = outcome.cutOff ? undefined : outcome;
    } finally {
      this.fetching = false;
    }
  }
}
