// The worker that holds the C library.
import instantiate from "lgt-wasm";
import wasmBinary from "lgt-wasm-binary";
import { createLibrary } from "./engine/library";
import type { Frame } from "./engine/protocol";
import { Records } from "./engine/records";
import { serve } from "./engine/serve";
import { shorten } from "./ui/words";

// The page keeps many frames, and each may hold a graph of any size.
const LONGEST_FRAME_TEXT = 20_000;

function shortened(frame: Frame): Frame {
  return {
    ...frame,
    text: frame.text && shorten(frame.text, LONGEST_FRAME_TEXT),
    expression: frame.expression && shorten(frame.expression, LONGEST_FRAME_TEXT),
  };
}

serve(async (stream) => {
  const records = new Records((frame) => stream(shortened(frame)));
  return createLibrary(await instantiate({ records, wasmBinary }), records);
});
