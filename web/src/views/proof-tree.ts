// One proof, as a tree that folds.
import type { ProofStep } from "../engine/protocol";
import { button, element } from "../ui/dom";
import { shorten } from "../ui/words";

export interface ProofNode {
  step: ProofStep;
  premises: ProofNode[];
}

const OPEN_DEPTH = 6;
const LONGEST_GOAL = 2000;

const MEANINGS: [prefix: string, meaning: string][] = [
  ["Case", "One branch for each production of this context's type"],
  ["Ty-Cong", "A congruent graph has the same type"],
  ["Ty-Prod", "The graph is an instance of this production"],
  ["Ty-Var", "A context has the type that was assumed for it"],
  ["Ty-Subst", "A part of the graph is replaced by its type"],
  ["finite abstraction", "All values fall into finitely many classes, and it holds for each"],
  ["lemma", "By a claim that is proved on its own"],
  ["induction hypothesis", "The goal with this number again, for a smaller graph"],
  ["literal", "A number or a string has its built-in type"],
  ["membership test", "The graph has no contexts, and the type's productions give it"],
  ["closed under", "Each production, filled from these classes, gives one of them again"],
  ["smallest of class", "An example of the values in this class"],
];

/** What the rules in these steps mean. */
export function proofKey(steps: ProofStep[]): HTMLElement | false {
  const entries = MEANINGS.filter(([prefix]) =>
    steps.some(({ rule }) => rule.startsWith(prefix)),
  ).flatMap(([prefix, meaning]) => [
    element("dt", {}, element("span", { class: "rule" }, prefix)),
    element("dd", {}, meaning),
  ]);
  return (
    entries.length > 0 &&
    element("dl", { class: "key", "aria-label": "Key to the rules" }, ...entries)
  );
}

/** Splits steps in preorder into their proofs. */
export function proofTrees(steps: ProofStep[]): ProofNode[] {
  const roots: ProofNode[] = [];
  const path: ProofNode[] = [];
  for (const step of steps) {
    const node = { step, premises: [] };
    path.length = Math.min(path.length, step.depth);
    (path.at(-1)?.premises ?? roots).push(node);
    path.push(node);
  }
  return roots;
}

function goToHypothesis(from: HTMLElement, index: number): void {
  const row = from.closest(".proof")?.querySelector<HTMLElement>(`[data-index="${index}"]`);
  row?.focus();
  row?.animate([{ background: "var(--mark)" }, {}], 1500);
}

function rule({ rule, hypothesis }: ProofStep): HTMLElement {
  const title = MEANINGS.find(([prefix]) => rule.startsWith(prefix))?.[1] ?? "";
  if (hypothesis === undefined) {
    return element("span", { class: "rule", title }, rule);
  }
  const link = button(
    { class: "rule hypothesis", title },
    () => goToHypothesis(link, hypothesis),
    `${rule} (${hypothesis + 1})`,
  );
  return link;
}

function row(tag: "summary" | "div", step: ProofStep): HTMLElement {
  return element(
    tag,
    { class: "goal", "data-index": String(step.index) },
    element("span", { class: "number" }, String(step.index + 1)),
    element("code", {}, shorten(step.goal, LONGEST_GOAL)),
    rule(step),
  );
}

// Premises are made when they are first unfolded, so a deep proof costs no deep recursion.
export function proofElement({ step, premises }: ProofNode, levels = OPEN_DEPTH): HTMLElement {
  if (premises.length === 0) {
    return row("div", step);
  }
  const details = element("details", {}, row("summary", step));
  const unfold = (below: number) => {
    if (details.childElementCount === 1) {
      details.append(
        element("div", { class: "premises" }, ...premises.map((node) => proofElement(node, below))),
      );
    }
  };
  details.addEventListener("toggle", () => unfold(OPEN_DEPTH));
  if (levels > 0) {
    unfold(levels - 1);
    details.open = true;
  }
  return details;
}
