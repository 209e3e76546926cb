// Pieces that several views show.
import { type Diagnostic, MAIN_FILE, type Place } from "../engine/protocol";
import { button, type Child, element, prose } from "../ui/dom";
import { shorten } from "../ui/words";
import type { Program, Surroundings } from "./view";

const LONGEST_TEXT = 20_000;

export function graphText(text: string): HTMLElement {
  return element("code", { class: "graph" }, shorten(text.trimEnd(), LONGEST_TEXT));
}

export function labelled(label: string, ...content: Child[]): HTMLElement {
  return element(
    "div",
    { class: "labelled" },
    element("span", { class: "label" }, label),
    ...content,
  );
}

export function placeName({ file, line }: Place): string {
  return file === MAIN_FILE ? `line ${line}` : file ? `${file}, line ${line}` : "";
}

export function message(title: string, ...rest: Child[]): Child[] {
  return [element("h2", {}, title), ...rest];
}

export function paragraph(text: string): HTMLElement {
  return element("p", {}, ...prose(text));
}

export function diagnosticHeading(diagnostic: Diagnostic): Child[] {
  return [
    element(
      "span",
      { class: `badge ${diagnostic.severity}` },
      `${diagnostic.severity}[${diagnostic.code}]`,
    ),
    " ",
    element("span", {}, ...prose(diagnostic.message)),
    " ",
    element("span", { class: "place" }, placeName(diagnostic)),
  ];
}

export function diagnosticDetails({ exhibits, notes, hint }: Diagnostic): Child[] {
  return [
    ...exhibits.map(({ label, isArgument, text }) =>
      labelled(isArgument ? `${label} =` : label, graphText(text)),
    ),
    ...notes.map((note) => labelled("note", paragraph(note))),
    hint !== undefined && labelled("hint", paragraph(hint)),
  ];
}

export function diagnosticCard(diagnostic: Diagnostic): HTMLElement {
  const heading = element("p", {}, ...diagnosticHeading(diagnostic));
  return element("div", { class: "diagnostic" }, heading, ...diagnosticDetails(diagnostic));
}

export function firstError(diagnostics: Diagnostic[]): Diagnostic | undefined {
  return diagnostics.find(({ severity }) => severity === "error");
}

/** Why nothing runs, with the shortest way to the cause. */
export function cannotRun(program: Program, surroundings: Surroundings): Child[] {
  const error = firstError(program.diagnostics);
  const culprit = program.declarations.find(
    ({ diagnostics }) => error && diagnostics.includes(error),
  );
  const way =
    error?.dot && culprit
      ? button({}, () => surroundings.reveal(culprit, error), "Show the counterexample")
      : error?.file === MAIN_FILE &&
        button({}, () => surroundings.editor.goTo(error), "Go to the error");
  return message("The program has an error, so it does not run", way);
}

export interface Choice {
  content: Child[];
  chosen: boolean;
  choose(): void;
}

/** A row of buttons of which one is chosen. The focus stays in it when it is filled anew. */
export class Choices {
  readonly element: HTMLElement;

  constructor(label: string, style = "chips") {
    this.element = element("div", { class: style, role: "group", "aria-label": label });
  }

  set(choices: Choice[]): void {
    const focused = [...this.element.children].findIndex(
      (child) => child === document.activeElement,
    );
    const buttons = choices.map((choice) =>
      button({ "aria-pressed": String(choice.chosen) }, () => choice.choose(), ...choice.content),
    );
    this.element.replaceChildren(...buttons);
    buttons[focused]?.focus();
    // `scrollIntoView` would also move the panel.
    const chosen = buttons[choices.findIndex((choice) => choice.chosen)]?.getBoundingClientRect();
    const row = this.element.getBoundingClientRect();
    if (chosen && (chosen.left < row.left || chosen.right > row.right)) {
      this.element.scrollLeft += chosen.left - row.left - (row.width - chosen.width) / 2;
    }
  }
}
