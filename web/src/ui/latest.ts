// Answers from workers can arrive after their question has been overtaken.
import { Stopped } from "../engine/thread";
import { failureMessage } from "./words";

/** Runs one task after another, of which only the latest counts. */
export class Latest {
  private count = 0;

  /** `fail` gets the reason why the latest task ended early, in words and as it was thrown. */
  constructor(private readonly fail: (message: string, cause: unknown) => void) {}

  /** After each `await`, the task must ask whether it is still current. */
  start(task: (isCurrent: () => boolean) => Promise<void>): void {
    const number = ++this.count;
    const isCurrent = () => number === this.count;
    task(isCurrent).catch((error: unknown) => {
      const abandoned = error instanceof Stopped && !error.byUser;
      if (isCurrent() && !abandoned) {
        this.fail(failureMessage(error), error);
      }
    });
  }

  cancel(): void {
    this.count++;
  }
}
