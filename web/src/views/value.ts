// The program's value, as a picture and as text, with its lines of Log.
import type { Frame, Outcome } from "../engine/protocol";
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
import type { Program, Surroundings, View } from "./view";

/** For a run that nobody asked for, which may be of a half-typed program. */
const UNASKED_STEPS = 10_000_000;
const MOST_LOG_LINES = 200;

export class ValueView implements View {
  private readonly viewer: Viewer;
  private readonly logs = element("div", { class: "logs" });
  private readonly result = element("div", { class: "result" });
  private readonly staleNote = element(
    "p",
    { class: "stale-note" },
    "The program has an error. This was its last value.",
  );
  private readonly running = new Latest((reason, stopped) => this.showFailure(reason, stopped));
  private program: Program | undefined;
  private outcome: Outcome | undefined;

  constructor(
    private readonly panel: HTMLElement,
    private readonly surroundings: Surroundings,
  ) {
    this.viewer = new Viewer(surroundings.threads.layout);
    const details = element("div", { class: "details", tabindex: "0" }, this.result, this.logs);
    fill(panel, this.staleNote, this.viewer.element, details);
  }

  reset(): void {
    this.say();
    fill(this.logs);
  }

  invalidate(): void {
    this.program = this.outcome = undefined;
    this.running.cancel();
    this.surroundings.threads.runner.abandon(200);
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
    if (mostSteps === 0 || !this.viewer.hasPicture) {
      this.say(element("p", { class: "waiting" }, "Running…"));
    }
    this.running.start(async (isCurrent) => {
      const request = { source: program.source, mostSteps, mostLogs: MOST_LOG_LINES };
      const { runner } = this.surroundings.threads;
      runner.abandon(mostSteps === 0 ? 0 : 200);
      const outcome = await runner.call("run", request, (line) => isCurrent() && this.addLog(line));
      if (isCurrent()) {
        this.finish(outcome, mostSteps);
      }
    });
  }

  private finish(outcome: Outcome, mostSteps: number): void {
    if (outcome.events > MOST_LOG_LINES) {
      const more = counted(outcome.events - MOST_LOG_LINES, "more line");
      this.logs.append(labelled("Log", paragraph(`and ${more}, which Steps can show`)));
    }
    if (
      mostSteps > 0 &&
      outcome.steps >= mostSteps &&
      firstError(outcome.diagnostics)?.code === "limit"
    ) {
      const why = paragraph(
        "While you type, a run ends there. Run has no limit, and Stop ends it.",
      );
      this.say(...message(`No value after ${counted(mostSteps, "step")}`, why, this.runButton()));
    } else {
      this.outcome = outcome;
      this.showOutcome(outcome);
    }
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
    this.setStale(false);
    this.viewer.show({ dot: value.dot, name: "value", description: shorten(value.text, 300) });
    const text = labelled(rewritten ? "Rewritten to" : "Value", graphText(value.text));
    fill(this.result, text, ...diagnostics.map(diagnosticCard));
  }

  // Most errors last only until a line is typed out, so the picture stays meanwhile.
  private showErrors(program: Program): void {
    if (this.viewer.hasPicture && !firstError(program.diagnostics)?.dot) {
      this.setStale(true);
    } else {
      fill(this.logs);
      this.say(...cannotRun(program, this.surroundings));
    }
  }

  private showFailure(reason: string, stopped: boolean): void {
    this.say(
      ...message(
        stopped ? "Stopped" : "The run failed",
        !stopped && paragraph(reason),
        this.runButton(),
      ),
    );
  }

  private addLog(line: Frame): void {
    this.logs.append(labelled("Log", graphText(line.text ?? "")));
  }

  private runButton(): HTMLElement {
    return button({}, () => this.program && this.run(this.program, 0), "Run without a limit");
  }

  private say(...words: Child[]): void {
    this.setStale(false);
    this.viewer.say(...words);
    fill(this.result);
  }

  private setStale(stale: boolean): void {
    this.panel.classList.toggle("stale", stale);
    this.staleNote.hidden = !stale;
  }
}
