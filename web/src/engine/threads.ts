// The page's workers. Checking has its own, so that it goes on while a program runs for ever.
import type { Frame, Layout, Library } from "./protocol";
import { Thread } from "./thread";

export class Threads {
  readonly checker: Thread<Library>;
  readonly runner: Thread<Library, Frame>;
  readonly tracer: Thread<Library, Frame>;
  readonly layout: Thread<Layout>;

  constructor(onActivity: (busy: boolean) => void) {
    const report = () => onActivity(this.all.some((thread) => thread.busy));
    this.checker = new Thread("library-worker.js", report);
    this.runner = new Thread("library-worker.js", report);
    this.tracer = new Thread("library-worker.js", report);
    this.layout = new Thread("layout-worker.js", report);
  }

  stop(): void {
    this.all.forEach((thread) => thread.stop());
  }

  private get all() {
    return [this.checker, this.runner, this.tracer, this.layout];
  }
}
