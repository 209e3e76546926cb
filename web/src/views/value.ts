// The program's value, as a picture and as text, with its lines of Log and its output.
import type { Frame, Outcome } from "../engine/protocol";
import { Stopped, TimedOut, UNASKED_SECONDS } from "../engine/thread";
import { Viewer } from "../picture/viewer";
import { button, type Child, element, fill } from "../ui/dom";
import { Latest } from "../ui/latest";
import { counted, shorten } from "../ui/words";
import {
  cannotRun,
  diagnosticCard,
  firstError,
  graphText,
  labelled,
  message,
  paragraph,
} from "./parts";
import { markFresh, markStale } from "./stale";
import type { Program, Surroundings, View } from "./view";

/** For a run that nobody asked for, which may be of a half-typed program. */
const UNASKED_STEPS = 10_000_000;
const MOST_LOG_LINES = 200;

/** In ms. So long may the last value stay, dimmed, while the next is computed. */
const BLINK = 300;

function moreLines(more: string): HTMLElement {
  return labelled("Log", paragraph(`and ${more}: see Log points under Steps`));
}

export class ValueView implements View {
  private readonly viewer: Viewer;
  private readonly logs = element("div", { class: "logs" });
  private readonly result = element("div", { class: "result" });
  private readonly running = new Latest((reason, cause) => this.showFailure(reason, cause));
  private program: Program | undefined;
  private outcome: Outcome | undefined;
  private blink = 0;

  constructor(
    private readonly panel: HTMLElement,
    private readonly surroundings: Surroundings,
  ) {
    this.viewer = new Viewer(surroundings.threads.layout);
    const details = element("div", { class: "details", tabindex: "0" }, this.result, this.logs);
    fill(panel, this.viewer.element, details);
  }

  reset(): void {
    this.say();
    fill(this.logs);
  }

  invalidate(): void {
    this.program = this.outcome = undefined;
    this.running.cancel();
    clearTimeout(this.blink);
    this.surroundings.threads.runner.abandon();
  }

  show(program: Program): void {
    if (program !== this.program) {
      this.run(program, UNASKED_STEPS);
    } else if (this.outcome) {
      this.showOutcome(this.outcome);
    }
  }

  /** With 0 steps there is no limit. */
  run(program: Program, mostSteps: number): void {
    this.invalidate();
    this.program = program;
    if (!program.ok) {
      this.showErrors(program);
      return;
    }
    fill(this.logs);
    const wait = () => this.say(element("p", { class: "waiting" }, "Running…"));
    if (mostSteps === 0 || !this.viewer.hasPicture) {
      wait();
    } else {
      this.blink = setTimeout(wait, BLINK);
    }
    this.running.start(async (isCurrent) => {
      // The line after the last tells that there are more, even if the run never ends.
      const request = { source: program.source, mostSteps, mostLogs: MOST_LOG_LINES + 1 };
      const { runner } = this.surroundings.threads;
      const answer = runner.call("run", request, (line) => isCurrent() && this.addLog(line));
      const outcome = await (mostSteps === 0 ? answer : runner.unasked(answer));
      if (isCurrent()) {
        this.finish(outcome, mostSteps);
      }
    });
  }

  private finish(outcome: Outcome, mostSteps: number): void {
    clearTimeout(this.blink);
    if (outcome.events > MOST_LOG_LINES) {
      const more = counted(outcome.events - MOST_LOG_LINES, "more line");
      this.logs.lastChild?.replaceWith(moreLines(more));
    }
    if (outcome.output) {
      this.logs.append(labelled("Output", graphText(outcome.output)));
    }
    if (
      mostSteps > 0 &&
      outcome.steps >= mostSteps &&
      firstError(outcome.diagnostics)?.code === "limit"
    ) {
      this.showLimit(counted(mostSteps, "step"));
    } else {
      this.outcome = outcome;
      this.showOutcome(outcome);
    }
  }

  private showLimit(limit: string): void {
    const why = paragraph("While you type, a run ends there. Run has no limit, and Stop ends it.");
    this.say(...message(`No value after ${limit}`, why, this.runButton()));
  }

  private showOutcome({ value, diagnostics, rewritten }: Outcome): void {
    const error = firstError(diagnostics);
    if (!value) {
      const hint = paragraph(
        "End the program with an expression, such as `{Cons(1, Nil, _X)}`, to see its value.",
      );
      this.say(
        ...(error
          ? message("The run failed", ...diagnostics.map(diagnosticCard))
          : message("Nothing to run", hint)),
      );
      this.surroundings.editor.highlight(this.panel.hidden ? undefined : error);
      return;
    }
    markFresh(this.panel);
    this.viewer.show({ dot: value.dot, name: "value", description: shorten(value.text, 300) });
    const text = labelled(rewritten ? "Rewritten to" : "Value", graphText(value.text));
    fill(this.result, text, ...diagnostics.map(diagnosticCard));
  }

  // Most errors last only until a line is typed out, so the picture stays meanwhile.
  private showErrors(program: Program): void {
    if (this.viewer.hasPicture && !firstError(program.diagnostics)?.dot) {
      markStale(this.panel, "The program has an error. This was its last value.");
    } else {
      fill(this.logs);
      this.say(...cannotRun(program, this.surroundings));
    }
  }

  private showFailure(reason: string, cause: unknown): void {
    clearTimeout(this.blink);
    if (cause instanceof TimedOut) {
      this.showLimit(counted(UNASKED_SECONDS, "second"));
    } else if (cause instanceof Stopped) {
      this.say(...message("Stopped", this.runButton()));
    } else {
      this.say(...message("The run failed", paragraph(reason), this.runButton()));
    }
  }

  private addLog({ text = "" }: Frame): void {
    const fits = this.logs.childElementCount < MOST_LOG_LINES;
    this.logs.append(fits ? labelled("Log", graphText(text)) : moreLines("more"));
  }

  private runButton(): HTMLElement {
    return button({}, () => this.program && this.run(this.program, 0), "Run without a limit");
  }

  private say(...words: Child[]): void {
    markFresh(this.panel);
    this.viewer.say(...words);
    fill(this.result);
  }
}
