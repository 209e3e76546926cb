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

// `&&` and `||` are short forms of `if`, which the paper's rules take for a `case` on True.
function isCondition({ name, isBeforeArrow, text = "" }: Frame): boolean {
  return name.startsWith("Rd-Case") && !isBeforeArrow && /^\{(True|False)\b/.test(text);
}

function explanation(frame: Frame): string {
  if (isCondition(frame)) {
    return frame.name === "Rd-Case1"
      ? "The condition is true, so the branch for that is taken."
      : "The condition is false, so the branch for that is taken.";
  }
  return frame.name.startsWith("let ")
    ? "This definition is evaluated."
    : (REDUCTIONS.get(frame.name) ?? "");
}

export function caption(frame: Frame): { title: string; explanation: string } {
  if (frame.isLog) {
    return { title: "Log", explanation: "The program logs this graph." };
  }
  return frame.isRewriting
    ? {
        title: `rule ${frame.name}`,
        explanation: "The rule is about to replace what it matches, which is marked.",
      }
    : { title: frame.name, explanation: explanation(frame) };
}
