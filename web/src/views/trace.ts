// The frames of one run, which may have no end. Each holds a picture, so only one page of them is
// kept. For another the program runs anew, and takes the same steps.
import type { Frame, Library, Outcome } from "../engine/protocol";
import type { Thread } from "../engine/thread";

const PAGE_SIZE = 200;

interface Page {
  first: number;
  frames: Frame[];
  fetching: boolean;
}

export class Trace {
  /** How many frames the run is known to have. */
  length = 0;
  /** Set once the run has come to its end. */
  outcome: Outcome | undefined;
  private page: Page = { first: 0, frames: [], fetching: false };

  constructor(
    private readonly thread: Thread<Library, Frame>,
    private readonly source: string,
    private readonly onlyLogs: boolean,
  ) {}

  frame(index: number): Frame | undefined {
    return this.page.frames[index - this.page.first];
  }

  isComing(index: number): boolean {
    return this.page.fetching && this.page.first === index - (index % PAGE_SIZE);
  }

  /** Fetches the page that holds a frame. `onFrame` gets the index of each that arrives. */
  async fetch(index: number, onFrame: (index: number) => void): Promise<void> {
    const page: Page = { first: index - (index % PAGE_SIZE), frames: [], fetching: true };
    this.page = page;
    try {
      await this.run(page.first, PAGE_SIZE, (frame) => {
        const end = page.first + page.frames.push(frame);
        this.length = Math.max(this.length, end);
        onFrame(end - 1);
      });
    } finally {
      page.fetching = false;
    }
  }

  /** Runs to the end, only counting the frames. */
  finish(): Promise<void> {
    return this.run(Number.MAX_SAFE_INTEGER, 0);
  }

  private async run(first: number, count: number, receive?: (frame: Frame) => void) {
    const { source, onlyLogs } = this;
    this.thread.abandon();
    const outcome = await this.thread.call("trace", { source, onlyLogs, first, count }, receive);
    if (!outcome.cutOff) {
      this.outcome = outcome;
      this.length = outcome.events;
    }
  }
}
