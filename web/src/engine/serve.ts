// A worker's side of the calls.
import type { Call, Reply, Service } from "./messages";

function reply(message: Reply): void {
  self.postMessage(message);
}

/** Answers calls in order. `start` is given the way to stream items to the call in progress. */
export function serve(start: (stream: (item: unknown) => void) => Promise<Service>): void {
  let current = 0;
  const started = start((item) => reply({ id: current, kind: "item", item }));

  async function answer({ id, method, request }: Call): Promise<void> {
    try {
      const service = await started;
      current = id;
      reply({ id, kind: "result", result: service[method]?.(request) });
    } catch (error) {
      reply({
        id,
        kind: "failure",
        message: error instanceof Error ? error.message : String(error),
      });
    }
  }

  self.addEventListener("message", (event: MessageEvent<Call>) => void answer(event.data));
}
