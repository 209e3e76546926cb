// What a frame shows, in words for someone who has not read the paper.
import type { Frame } from "../engine/protocol";

const REDUCTIONS = new Map([
  ["start", "The program's expression, before its first reduction."],
  ["Rd-β", "A function or a `let` takes this graph."],
  [
    "Rd-Case1",
    "This graph matches. The pattern's atoms are marked, and its contexts take the rest.",
  ],
  ["Rd-Case2", "This graph does not match, so the next arm has its turn."],
  ["Rd-Op", "An operator gives this graph."],
  ["Rd-Rec", "A recursive definition is bound."],
  ["Rd-Log", "`Log` hands this graph on."],
]);

export function caption(frame: Frame): { title: string; explanation: string } {
  if (frame.isLog) {
    return { title: "Log", explanation: "The program logs this graph." };
  }
  if (!frame.isRewriting) {
    const explanation = frame.name.startsWith("let ")
      ? "This definition is evaluated."
      : (REDUCTIONS.get(frame.name) ?? "");
    return { title: frame.name, explanation };
  }
  return frame.file
    ? {
        title: `rule ${frame.name}`,
        explanation: "The rule has been applied. The atoms that it wrote are marked.",
      }
    : { title: "rewriting", explanation: "The rules start from the program's value." };
}
