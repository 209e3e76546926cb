// The checker's verdict under the editor, and the list of what it found.
import type { Diagnostic } from "../engine/protocol";
import { button, byId, element, fill } from "../ui/dom";
import { counted } from "../ui/words";
import { isUncheckedRule } from "./declarations";
import { diagnosticDetails, diagnosticHeading } from "./parts";
import type { Program, Surroundings } from "./view";

const MOST_LISTED = 50;

// Errors come first, so that no warning pushes one out of sight.
const SEVERITIES = ["error", "warning", "note"];

function uncheckedRules({ typed, outline }: Program): number {
  return typed ? outline.filter(isUncheckedRule).length : 0;
}

function summary(program: Program): string {
  const { diagnostics, typed, ok } = program;
  const count = (severity: string) => diagnostics.filter((one) => one.severity === severity).length;
  const rules = uncheckedRules(program);
  const ofTyped = rules ? `No errors, ${counted(rules, "rule")} not checked` : "✓ Well typed";
  const clean = typed ? ofTyped : "No errors (untyped)";
  const verdict = ok ? clean : `✗ ${counted(count("error"), "error")}`;
  return count("warning") ? `${verdict}, ${counted(count("warning"), "warning")}` : verdict;
}

function item(diagnostic: Diagnostic, program: Program, surroundings: Surroundings): HTMLElement {
  const holder = program.declarations.find(({ diagnostics }) => diagnostics.includes(diagnostic));
  const isDrawn = diagnostic.dot !== undefined && holder !== undefined && holder.verdict !== "type";
  const visit = () => {
    surroundings.editor.goTo(diagnostic);
    if (isDrawn) {
      surroundings.reveal(holder, diagnostic);
    }
  };
  const heading = button({ class: "plain" }, visit, ...diagnosticHeading(diagnostic));
  return element(
    "li",
    { class: "diagnostic" },
    heading,
    ...(isDrawn ? [] : diagnosticDetails(diagnostic)),
  );
}

export function showStatus(text: string, tone: "good" | "bad" | "neutral"): void {
  const status = byId("status");
  status.className = tone;
  if (status.textContent !== text) {
    status.textContent = text;
  }
}

export function showProblems(program: Program, surroundings: Surroundings): void {
  const isAllProved = program.typed && uncheckedRules(program) === 0;
  showStatus(summary(program), program.ok ? (isAllProved ? "good" : "neutral") : "bad");
  const rank = ({ severity }: Diagnostic) => SEVERITIES.indexOf(severity);
  const listed = program.diagnostics.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_LISTED);
  const more = program.diagnostics.length - listed.length;
  fill(
    byId("problems"),
    ...listed.map((diagnostic) => item(diagnostic, program, surroundings)),
    more > 0 && element("li", { class: "diagnostic" }, `and ${more} more`),
  );
  byId("problems").scrollTop = 0;
}

export function clearProblems(status: string): void {
  showStatus(status, "neutral");
  fill(byId("problems"));
}
