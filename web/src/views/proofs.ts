// The selected definition's proofs, or its counterexample.
import type { Position } from "../editor/positions";
import { type Diagnostic, MAIN_FILE, type ProofStep } from "../engine/protocol";
import { Viewer } from "../picture/viewer";
import { button, type Child, element, fill } from "../ui/dom";
import { Latest } from "../ui/latest";
import { counted } from "../ui/words";
import { contains, type Declaration, SIGNS } from "./declarations";
import {
  type Choice,
  Choices,
  diagnosticCard,
  firstError,
  message,
  paragraph,
  placeName,
} from "./parts";
import { proofElement, proofKey, type ProofNode, proofTrees } from "./proof-tree";
import { markFresh } from "./stale";
import type { Program, Surroundings, View } from "./view";

const MOST_STEPS = 5000;

const NO_TYPES =
  "Nothing is proved about a program that has no types. Annotate a parameter, as in `(n : int)`, or declare a type.";
const NOT_CHECKED =
  "A rule without a type is not checked, and may turn a value into any graph. To have it checked, name the type that it must keep: `rule name : type {…} -> {…};`.";
const NO_CLAIMS =
  "It builds no graph whose type needs a proof: its type follows from those of its parts.";

// The page shows the message as text, so the picture needs no title.
function untitled(dot: string): string {
  return dot.replace(/}\s*$/, 'label=""\n}\n');
}

function definitionsOf(program: Program): Declaration[] {
  return program.declarations.filter(({ verdict }) => verdict !== "type");
}

export class ProofsView implements View {
  private readonly viewer: Viewer;
  private readonly choices = new Choices("Definitions");
  private readonly signature = element("p", { class: "caption" });
  private readonly errors = new Choices("Counterexamples");
  private readonly details = element("div", { class: "details", tabindex: "0" });
  private readonly fetching = new Latest((reason) => this.say(...message(reason)));
  private program: Program | undefined;
  private shown: Declaration | undefined;
  /** Names outlast edits. The position tells apart definitions of one name. */
  private wanted: { label: string; start?: Position } | undefined;
  private wantedError: Diagnostic | undefined;

  constructor(
    private readonly panel: HTMLElement,
    private readonly surroundings: Surroundings,
  ) {
    this.viewer = new Viewer(surroundings.threads.layout);
    fill(
      panel,
      this.choices.element,
      this.errors.element,
      this.signature,
      this.viewer.element,
      this.details,
    );
  }

  reset(): void {
    this.wanted = undefined;
    this.choices.set([]);
    this.say();
  }

  invalidate(): void {
    this.program = this.shown = undefined;
    this.fetching.cancel();
  }

  /** Without a position, it is an imported definition. */
  select(wanted: { label: string; start?: Position }, error = this.wantedError): void {
    const isShown = wanted === this.shown && error === this.wantedError;
    this.wanted = wanted;
    this.wantedError = error;
    if (this.program && !this.panel.hidden && !isShown) {
      this.show(this.program);
    }
  }

  show(program: Program): void {
    this.program = program;
    const definitions = definitionsOf(program);
    const imported =
      program.ok && this.wanted && !this.wanted.start ? this.wanted.label : undefined;
    const chosen = (this.shown = imported ? undefined : this.choose(definitions));
    this.choices.set(
      definitions.map((definition) => ({
        content: [
          element("span", { class: definition.verdict }, SIGNS[definition.verdict]),
          definition.label,
        ],
        chosen: definition === chosen,
        choose: () => this.select(definition),
      })),
    );
    this.fetching.cancel();
    if (imported) {
      this.showProofs(
        program,
        { name: imported, signature: `${imported}, imported`, diagnostics: [] },
        () => true,
      );
    } else if (!chosen) {
      this.say(
        ...message(
          "Nothing to prove",
          paragraph(program.typed ? "The program defines nothing." : NO_TYPES),
        ),
      );
    } else if (chosen.verdict === "failed") {
      this.showFailure(chosen);
    } else if (chosen.verdict === "unchecked") {
      this.say(...message("Not checked", paragraph(NOT_CHECKED)));
    } else if (chosen.verdict === "unknown") {
      this.say(
        ...message("No verdict yet", paragraph("Mend the errors elsewhere in the program first.")),
      );
    } else {
      this.showProofs(program, chosen, (step) => step.file === MAIN_FILE && contains(chosen, step));
    }
  }

  private choose(definitions: Declaration[]): Declaration | undefined {
    const named = definitions.filter(({ label }) => label === this.wanted?.label);
    const here = named.find((one) => this.wanted?.start && contains(one, this.wanted.start));
    const failed = definitions.find(({ verdict }) => verdict === "failed");
    return here ?? named[0] ?? failed ?? definitions.findLast(({ name }) => name) ?? definitions[0];
  }

  private showFailure(definition: Declaration): void {
    const { diagnostics } = definition;
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const drawable = errors.filter(({ dot }) => dot);
    const drawn = drawable.find((error) => error === this.wantedError) ?? drawable[0];
    const cards = [
      ...(drawn ? [drawn] : []),
      ...errors.filter(({ dot }) => !dot),
      ...diagnostics.filter((one) => !errors.includes(one)),
    ].map(diagnosticCard);
    const choices = drawable.map((error, i) => ({
      content: [`Counterexample ${i + 1}`],
      chosen: error === drawn,
      choose: () => this.select(definition, error),
    }));
    this.surroundings.editor.highlight(drawn ?? firstError(diagnostics));
    if (drawn?.dot) {
      this.layOut(
        true,
        [element("b", { class: "failed" }, "Counterexample"), " Any atoms at fault are red."],
        cards,
        choices.length > 1 ? choices : [],
      );
      this.viewer.show({
        dot: untitled(drawn.dot),
        name: "counterexample",
        description: drawn.message,
      });
    } else {
      this.layOut(false, [], cards);
    }
  }

  private showProofs(
    { source }: Program,
    { name, signature, diagnostics }: Pick<Declaration, "name" | "signature" | "diagnostics">,
    belongs: (step: ProofStep) => boolean,
  ): void {
    this.fetching.start(async (isCurrent) => {
      const steps = await this.surroundings.threads.checker.call("proofs", {
        source,
        name,
        most: MOST_STEPS,
      });
      if (!isCurrent()) {
        return;
      }
      const trees = proofTrees(steps.filter(belongs));
      this.layOut(
        false,
        [
          element("b", { class: "proved" }, "Proved"),
          " ",
          signature && element("code", {}, signature),
        ],
        [
          ...diagnostics.map(diagnosticCard),
          ...trees.map((tree) => this.claim(tree)),
          trees.length === 0 && paragraph(NO_CLAIMS),
          steps.length === MOST_STEPS &&
            paragraph(`Only the first ${counted(MOST_STEPS, "step")} are shown.`),
          proofKey(steps.filter(belongs)),
        ],
      );
      if (!this.panel.hidden) {
        this.surroundings.editor.highlight(trees[0]?.step);
      }
    });
  }

  private claim(tree: ProofNode): HTMLElement {
    const point = () => this.surroundings.editor.highlight(tree.step);
    const heading = button({ class: "plain label" }, point, `Claim on ${placeName(tree.step)}`);
    const proof = element("section", { class: "proof" }, heading, proofElement(tree));
    proof.addEventListener("focusin", point);
    return proof;
  }

  private layOut(
    withViewer: boolean,
    caption: Child[],
    details: Child[],
    errors: Choice[] = [],
  ): void {
    markFresh(this.panel);
    this.errors.set(errors);
    this.viewer.element.hidden = !withViewer;
    this.details.classList.toggle("whole", !withViewer);
    fill(this.signature, ...caption);
    fill(this.details, ...details);
  }

  private say(...words: Child[]): void {
    this.layOut(true, [], []);
    this.viewer.say(...words);
    this.surroundings.editor.highlight(undefined);
  }
}
