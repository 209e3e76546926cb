// The checker's verdict under the editor, and the list of what it found.
import type { Diagnostic } from "../engine/protocol";
import { button, byId, element, fill } from "../ui/dom";
import { counted } from "../ui/words";
import { diagnosticDetails, diagnosticHeading } from "./parts";
import type { Program, Surroundings } from "./view";

const MOST_LISTED = 50;

function summary({ diagnostics, typed, ok }: Program): string {
  const count = (severity: string) => diagnostics.filter((one) => one.severity === severity).length;
  const clean = typed ? "✓ Well typed" : "No errors (untyped)";
  const verdict = ok ? clean : `✗ ${counted(count("error"), "error")}`;
  return count("warning") ? `${verdict}, ${counted(count("warning"), "warning")}` : verdict;
}

function item(diagnostic: Diagnostic, program: Program, surroundings: Surroundings): HTMLElement {
  const holder = program.declarations.find(({ diagnostics }) => diagnostics.includes(diagnostic));
  const isDrawn = diagnostic.dot !== undefined && holder !== undefined && holder.verdict !== "type";
  const visit = () => {
    surroundings.editor.goTo(diagnostic);
    if (isDrawn) {
      surroundings.reveal(holder);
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
  showStatus(summary(program), program.ok ? (program.typed ? "good" : "neutral") : "bad");
  const listed = program.diagnostics.slice(0, MOST_LISTED);
  const more = program.diagnostics.length - listed.length;
  fill(
    byId("problems"),
    ...listed.map((diagnostic) => item(diagnostic, program, surroundings)),
    more > 0 && element("li", { class: "diagnostic" }, `and ${more} more`),
  );
}

export function clearProblems(status: string): void {
  showStatus(status, "neutral");
  fill(byId("problems"));
}
