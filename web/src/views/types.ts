// A type's production rules, and values that it has.
import type { TypeReport } from "../engine/protocol";
import { svgElement } from "../picture/svg";
import { type Picture, Viewer } from "../picture/viewer";
import { button, type Child, element, fill } from "../ui/dom";
import { Latest } from "../ui/latest";
import { shorten } from "../ui/words";
import { Choices, diagnosticCard, graphText, labelled, message, paragraph } from "./parts";
import { markFresh } from "./stale";
import type { Program, Surroundings, View } from "./view";

const SAMPLES = 6;
const SMALLEST = 0;

const HOW_TO_DECLARE = "Declare one, as in `type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};`.";

/** A declared type as one that has values: each of its parameters becomes `int`. */
export function instanceOf({ name, signature }: { name: string; signature: string }): string {
  const parameters = /^type\s+[\w']+\s*<([^>]*)>/.exec(signature)?.[1]?.split(",");
  return parameters ? `${name}<${parameters.map(() => "int").join(", ")}>` : name;
}

export class TypesView implements View {
  private readonly viewer: Viewer;
  private readonly choices = new Choices("Types");
  private readonly field = element("input", {
    type: "text",
    placeholder: "Another type…",
    "aria-label": "Another type, such as list<string>",
    autocapitalize: "off",
    spellcheck: "false",
  });
  private readonly strip = new Choices("Rules and values", "strip");
  private readonly heading = element("p", { class: "caption" });
  private readonly details = element("div", { class: "details", tabindex: "0" });
  private readonly fetching = new Latest((reason) => this.say(...message(reason)));
  private program: Program | undefined;
  private wanted: { type: string; isDeclared: boolean } | undefined;
  private seed = SMALLEST;
  /** 0 for the rules, and from 1 the samples. */
  private page = 0;

  constructor(
    private readonly panel: HTMLElement,
    private readonly surroundings: Surroundings,
  ) {
    this.viewer = new Viewer(surroundings.threads.layout);
    this.field.addEventListener(
      "change",
      () => this.field.value.trim() && this.select(this.field.value.trim(), false),
    );
    const bar = element("div", { class: "bar snug" }, this.choices.element, this.field);
    const sampling = element(
      "div",
      { class: "sampling" },
      button({}, () => this.sample(SMALLEST), "Smallest"),
      button({}, () => this.sample(this.seed + 1), "Random"),
    );
    const samples = element("div", { class: "samples" }, this.strip.element, sampling);
    fill(panel, bar, this.heading, this.viewer.element, this.details, samples);
  }

  reset(): void {
    this.wanted = undefined;
    this.field.value = "";
    this.seed = SMALLEST;
    this.page = 0;
    this.choices.set([]);
    this.say();
  }

  invalidate(): void {
    this.program = undefined;
    this.fetching.cancel();
  }

  select(type: string, isDeclared: boolean): void {
    if (type !== this.wanted?.type) {
      this.wanted = { type, isDeclared };
      this.field.value = isDeclared ? "" : type;
      this.seed = SMALLEST;
      this.page = 0;
      this.refresh();
    }
  }

  show(program: Program): void {
    this.program = program;
    const declared = program.declarations
      .filter(({ verdict }) => verdict === "type")
      .map(instanceOf);
    const { wanted } = this;
    const chosen =
      wanted && (!wanted.isDeclared || declared.includes(wanted.type)) ? wanted.type : declared[0];
    this.choices.set(
      declared.map((type) => ({
        content: [type],
        chosen: type === chosen,
        choose: () => this.select(type, true),
      })),
    );
    this.fetching.cancel();
    if (chosen) {
      this.showType(program.source, chosen);
    } else {
      const imports = program.outline.some(({ role }) => role === "module");
      const advice = imports
        ? "To see an imported one, select its name in the program, or write it above."
        : HOW_TO_DECLARE;
      this.say(...message("The program declares no types", paragraph(advice)));
    }
  }

  private refresh(): void {
    if (this.program && !this.panel.hidden) {
      this.show(this.program);
    }
  }

  private showType(source: string, type: string): void {
    const { checker, layout } = this.surroundings.threads;
    this.fetching.start(async (isCurrent) => {
      const report = await checker.call("type", { source, type, count: SAMPLES, seed: this.seed });
      if (!isCurrent()) {
        return;
      }
      if (report.rules === undefined) {
        this.say(
          ...message(
            `${type} cannot be shown`,
            ...report.diagnostics.map(({ message }) => paragraph(message)),
          ),
        );
        return;
      }
      const pictures: Picture[] = [
        { dot: report.rules, name: `${type}-rules`, description: `The rules of ${type}` },
        ...report.samples.map(({ dot, text }, i) => ({
          dot,
          name: `${type}-${i + 1}`,
          description: shorten(text, 300),
        })),
      ];
      const thumbnails = pictures.map(() => element("span", { class: "thumbnail" }));
      this.showPage(type, report, pictures, thumbnails);
      for (const [i, { dot }] of pictures.entries()) {
        // A thumbnail that is not laid out only stays empty.
        const svg = isCurrent() && (await layout.call("svg", { dot }).catch(() => undefined));
        if (!svg) {
          return;
        }
        thumbnails[i]?.append(svgElement(svg));
      }
    });
  }

  private showPage(
    type: string,
    report: TypeReport,
    pictures: Picture[],
    thumbnails: HTMLElement[],
  ): void {
    markFresh(this.panel);
    this.page = Math.min(this.page, pictures.length - 1);
    const sample = report.samples[this.page - 1];
    const kind =
      this.seed === SMALLEST
        ? "One of its smallest values."
        : "One of its values, drawn at random.";
    const explanation = sample
      ? kind
      : "Its rules. A green box stands for any value of the type that it names.";
    fill(this.heading, element("b", {}, type), " ", explanation);
    this.viewer.show(pictures[this.page]!);
    fill(
      this.details,
      sample && labelled("Value", graphText(sample.text)),
      ...report.diagnostics.map(diagnosticCard),
    );
    this.strip.set(
      thumbnails.map((thumbnail, page) => ({
        content: [thumbnail, page === 0 ? "Rules" : `Value ${page}`],
        chosen: page === this.page,
        choose: () => {
          this.page = page;
          this.showPage(type, report, pictures, thumbnails);
        },
      })),
    );
  }

  private sample(seed: number): void {
    this.seed = seed;
    this.page = Math.max(this.page, 1);
    this.refresh();
  }

  private say(...words: Child[]): void {
    markFresh(this.panel);
    this.viewer.say(...words);
    this.strip.set([]);
    fill(this.heading);
    fill(this.details);
  }
}
