// The requests of protocol.ts, as calls of the bridge.
import type { Bridge } from "lgt-wasm";
import type { Library, Outcome } from "./protocol";
import type { Answer, Records } from "./records";

interface Session {
  source: string;
  pointer: number;
  loading: Answer;
}

const NO_MEMORY = "The browser has no more memory to give.";

export function createLibrary(bridge: Bridge, records: Records): Library {
  let lastChecked: Session | undefined;

  function withText(text: string, use: (bytes: number, length: number) => void): Answer {
    const encoded = new TextEncoder().encode(`${text}\0`);
    const bytes = bridge._malloc(encoded.length);
    if (!bytes) {
      throw new Error(NO_MEMORY);
    }
    bridge.HEAPU8.set(encoded, bytes);
    const answer = records.during(() => use(bytes, encoded.length - 1));
    bridge._free(bytes);
    return answer;
  }

  function open(source: string, stepEngine: boolean): Session {
    let pointer = 0;
    const loading = withText(source, (bytes, length) => {
      pointer = bridge._bridge_open(bytes, length, Number(stepEngine));
    });
    if (!pointer) {
      throw new Error(NO_MEMORY);
    }
    return { source, pointer, loading };
  }

  // Most questions are about the text that was just checked.
  function checked(source: string): Session {
    if (lastChecked?.source !== source) {
      if (lastChecked) {
        bridge._bridge_close(lastChecked.pointer);
      }
      lastChecked = open(source, false);
    }
    return lastChecked;
  }

  function ask(source: string, question: (session: number) => void): Answer {
    const { pointer } = checked(source);
    return records.during(() => question(pointer));
  }

  function askAbout(
    source: string,
    text: string,
    question: (...all: [number, number, number]) => void,
  ) {
    const { pointer } = checked(source);
    return withText(text, (bytes, length) => question(pointer, bytes, length));
  }

  function perform(source: string, stepEngine: boolean, run: (session: number) => void): Outcome {
    const { pointer, loading } = open(source, stepEngine);
    const answer = records.during(() => run(pointer));
    bridge._bridge_close(pointer);
    const { diagnostics } = loading.first("loaded")?.ok ? answer : loading;
    return { ...answer.first("ended")!, value: answer.first("value"), diagnostics };
  }

  return {
    analyse({ source }) {
      const { loading } = checked(source);
      const outline = ask(source, (session) => bridge._bridge_outline(session)).all("symbol");
      return { ...loading.first("loaded")!, diagnostics: loading.diagnostics, outline };
    },

    symbolAt: ({ source, line, column }) =>
      ask(source, (session) => bridge._bridge_symbol_at(session, line, column)).first("symbol"),

    completions: ({ source, line, column }) =>
      ask(source, (session) => bridge._bridge_completions(session, line, column)).all("symbol"),

    format: ({ source }) =>
      askAbout(source, source, (session, bytes, length) =>
        bridge._bridge_format(session, bytes, length),
      ).first("source")?.text,

    proofs: ({ source, name, most }) =>
      askAbout(source, name, (session, bytes) => bridge._bridge_proofs(session, bytes, most)).all(
        "proofStep",
      ),

    type({ source, type, count, seed }) {
      const drawn = askAbout(source, type, (session, bytes) => bridge._bridge_type(session, bytes));
      const rules = drawn.first("rules")?.dot;
      if (rules === undefined) {
        return { samples: [], diagnostics: drawn.diagnostics };
      }
      const sampled = askAbout(source, type, (session, bytes) =>
        bridge._bridge_samples(session, bytes, count, seed),
      );
      return { rules, samples: sampled.all("value"), diagnostics: sampled.diagnostics };
    },

    run: ({ source, mostSteps, mostLogs }) =>
      perform(source, false, (session) => bridge._bridge_run(session, mostSteps, mostLogs)),

    trace: ({ source, onlyLogs, first, count }) =>
      perform(source, !onlyLogs, (session) =>
        bridge._bridge_trace(session, Number(onlyLogs), first, count),
      ),
  };
}
