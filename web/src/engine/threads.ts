// The page's workers. Checking has its own, so that it goes on while a program runs for ever.
import type { Frame, Layout, Library } from "./protocol";
import { Script } from "./script";
import { Thread } from "./thread";

export class Threads {
  readonly checker: Thread<Library>;
  readonly runner: Thread<Library, Frame>;
  readonly tracer: Thread<Library, Frame>;
  readonly layout: Thread<Layout>;

  constructor(onActivity: (busy: boolean) => void) {
    const report = () => onActivity(this.all.some((thread) => thread.busy));
    const library = new Script("library-worker.js");
    this.checker = new Thread(library, report);
    this.runner = new Thread(library, report);
    this.tracer = new Thread(library, report);
    this.layout = new Thread(new Script("layout-worker.js"), report);
  }

  stop(): void {
    this.all.forEach((thread) => thread.stop());
  }

  private get all() {
    return [this.checker, this.runner, this.tracer, this.layout];
  }
}
