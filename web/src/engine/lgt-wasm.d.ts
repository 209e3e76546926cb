// The module that Emscripten makes of bridge/bridge.h. Pointers and flags are numbers.
declare module "lgt-wasm" {
  export interface Bridge {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(block: number): void;
    _bridge_open(bytes: number, length: number, stepEngine: number): number;
    _bridge_close(session: number): void;
    _bridge_run(session: number, mostSteps: number, mostLogs: number): void;
    _bridge_trace(session: number, onlyLogs: number, first: number, count: number): void;
    _bridge_outline(session: number): void;
    _bridge_symbol_at(session: number, line: number, column: number): void;
    _bridge_completions(session: number, line: number, column: number): void;
    _bridge_format(session: number, bytes: number, length: number): void;
    _bridge_proofs(session: number, name: number, most: number): void;
    _bridge_type(session: number, type: number): void;
    _bridge_samples(session: number, type: number, count: number, seed: number): void;
  }

  export default function instantiate(options: {
    records: object;
    wasmBinary: Uint8Array;
  }): Promise<Bridge>;
}

declare module "lgt-wasm-binary" {
  const bytes: Uint8Array;
  export default bytes;
}
