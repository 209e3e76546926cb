// The page's side of a worker: it starts on the first call, and can be ended at any moment.
import type { Call, Reply, Service } from "./messages";
import type { Script } from "./script";

/** A limit on steps is not enough for work that nobody asked for, since a step may copy a graph. */
export const UNASKED_SECONDS = 5;

export class TimedOut extends Error {
  constructor() {
    super(`Nothing more after ${UNASKED_SECONDS} seconds.`);
  }
}

/** What the calls in progress fail with when their worker is ended. */
export class Stopped extends Error {
  constructor(readonly byUser: boolean) {
    super("Stopped.");
  }
}

interface Pending {
  since: number;
  resolve(result: unknown): void;
  reject(error: Error): void;
  receive?(item: unknown): void;
}

export class Thread<S extends Service, Item = never> {
  private worker: Promise<Worker> | undefined;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(
    private readonly script: Script,
    private readonly onActivity: () => void,
  ) {}

  get busy(): boolean {
    return this.pending.size > 0;
  }

  call<M extends keyof S & string>(
    method: M,
    request: Parameters<S[M]>[0],
    receive?: (item: Item) => void,
  ): Promise<ReturnType<S[M]>> {
    return new Promise((resolve, reject) => {
      const call: Call = { id: ++this.lastId, method, request };
      this.pending.set(call.id, { since: performance.now(), resolve, reject, receive });
      const starting = (this.worker ??= this.start());
      starting.then(
        (worker) => worker.postMessage(call),
        (error: Error) => this.worker === starting && this.end(error),
      );
      this.onActivity();
    });
  }

  /** Ends the worker if this answer of its own takes too long. */
  unasked<T>(answer: Promise<T>): Promise<T> {
    const timer = setTimeout(() => this.end(new TimedOut()), UNASKED_SECONDS * 1000);
    return answer.finally(() => clearTimeout(timer));
  }

  stop(): void {
    if (this.busy) {
      this.end(new Stopped(true));
    }
  }

  /** Drops work that nobody waits for any more, unless it is younger than `patience` in ms. */
  abandon(patience = 0): void {
    const [oldest] = this.pending.values();
    if (oldest && performance.now() - oldest.since >= patience) {
      this.end(new Stopped(false));
    }
  }

  private async start(): Promise<Worker> {
    const worker = new Worker(await this.script.load());
    worker.onmessage = (event: MessageEvent<Reply>) => this.take(event.data);
    worker.onerror = () => this.end(new Error("A worker of the page failed."));
    return worker;
  }

  private take(reply: Reply): void {
    const pending = this.pending.get(reply.id);
    if (!pending) {
      return;
    }
    if (reply.kind === "item") {
      pending.receive?.(reply.item);
    } else if (reply.kind === "result") {
      this.pending.delete(reply.id);
      pending.resolve(reply.result);
      this.onActivity();
    } else {
      // An exception leaves WebAssembly's memory in no known state, so the worker must go.
      this.end(new Error(reply.message));
    }
  }

  private end(reason: Error): void {
    this.worker?.then(
      (worker) => worker.terminate(),
      () => undefined,
    );
    this.worker = undefined;
    this.pending.forEach((pending) => pending.reject(reason));
    this.pending.clear();
    this.onActivity();
  }
}
