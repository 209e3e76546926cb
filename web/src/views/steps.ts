// Stepping forward and back through reductions, or through the points of Log.
import { type Frame, MAIN_FILE, type Outcome } from "../engine/protocol";
import { Viewer } from "../picture/viewer";
import { type Child, element, fill, prose, setUnavailable } from "../ui/dom";
import { iconButton } from "../ui/icons";
import { Latest } from "../ui/latest";
import { shorten } from "../ui/words";
import { caption } from "./captions";
import {
  cannotRun,
  Choices,
  diagnosticCard,
  graphText,
  labelled,
  message,
  paragraph,
  placeName,
} from "./parts";
import { markFresh } from "./stale";
import { Trace } from "./trace";
import type { Program, Surroundings, View } from "./view";

export class StepsView implements View {
  private readonly viewer: Viewer;
  private readonly modes = new Choices("Step through", "segments");
  private readonly backward = [
    iconButton("first", "First step", () => this.goTo(0)),
    iconButton("back", "Step back", () => this.goTo(this.index - 1)),
  ];
  private readonly forward = [
    iconButton("forward", "Step forward", () => this.goTo(this.index + 1)),
    iconButton("last", "Last step", () => this.goToEnd()),
  ];
  private readonly slider = element("input", { type: "range", min: "0", "aria-label": "Step" });
  private readonly counter = element("span", { class: "counter" });
  private readonly heading = element("p", { class: "caption", "aria-live": "polite" });
  private readonly details = element("div", { class: "details steady", tabindex: "0" });
  private readonly fetching = new Latest((reason) => this.update(reason));
  private program: Program | undefined;
  private trace: Trace | undefined;
  private onlyLogs = false;
  private index = 0;
  /** Whether the run to the last step is what was last asked for. */
  private isFinishing = false;

  constructor(
    private readonly panel: HTMLElement,
    private readonly surroundings: Surroundings,
  ) {
    this.viewer = new Viewer(surroundings.threads.layout);
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber));
    const stepper = element(
      "div",
      { class: "stepper" },
      ...this.backward,
      ...this.forward,
      this.slider,
      this.counter,
    );
    fill(
      panel,
      element("div", { class: "bar" }, stepper, this.modes.element),
      this.heading,
      this.viewer.element,
      this.details,
    );
  }

  reset(): void {
    this.index = 0;
    this.onlyLogs = false;
    this.say();
  }

  invalidate(): void {
    this.program = this.trace = undefined;
    this.fetching.cancel();
    this.surroundings.threads.tracer.abandon();
  }

  show(program: Program): void {
    if (program !== this.program) {
      this.invalidate();
      this.program = program;
      const { tracer } = this.surroundings.threads;
      this.trace = program.ok ? new Trace(tracer, program.source, this.onlyLogs) : undefined;
      this.showModes(program);
      this.fetch(true);
    }
    this.update();
  }

  /** The frames so far, and one more for how the run ended. */
  private get count(): number {
    return (this.trace?.length ?? 0) + (this.trace?.outcome ? 1 : 0);
  }

  private showModes(program: Program): void {
    const choice = (label: string, onlyLogs: boolean) => ({
      content: [label],
      chosen: onlyLogs === this.onlyLogs,
      choose: () => {
        this.onlyLogs = onlyLogs;
        this.index = 0;
        this.invalidate();
        this.show(program);
      },
    });
    this.modes.set([choice("Reductions", false), choice("Log points", true)]);
  }

  private goTo(index: number): void {
    this.index = Math.max(Math.min(index, this.trace?.outcome ? this.count - 1 : this.count), 0);
    this.fetch(false);
    this.update();
  }

  // Like Run it has no limit, and Stop ends it.
  private goToEnd(): void {
    const { trace } = this;
    if (!trace || trace.outcome) {
      this.goTo(this.count - 1);
      return;
    }
    this.say(element("p", { class: "waiting" }, "Running to the last step… Stop ends it."));
    this.isFinishing = true;
    this.fetching.start(async (isCurrent) => {
      await trace.finish();
      if (isCurrent()) {
        this.goTo(this.count - 1);
      }
    });
  }

  private fetch(isUnasked: boolean): void {
    const { trace, index } = this;
    const { tracer } = this.surroundings.threads;
    if (this.isFinishing) {
      this.isFinishing = false;
      this.fetching.cancel();
      tracer.abandon();
    }
    if (
      !trace ||
      trace.frame(index) ||
      trace.isComing(index) ||
      (trace.outcome && index >= trace.length)
    ) {
      return;
    }
    this.fetching.start(async (isCurrent) => {
      const page = trace.fetch(index, (arrived) => {
        if (isCurrent() && arrived === this.index) {
          this.update();
        } else if (isCurrent()) {
          this.showControls();
        }
      });
      await (isUnasked ? tracer.unasked(page) : page);
      if (isCurrent()) {
        this.goTo(this.index);
      }
    });
  }

  private showControls(): void {
    const { count, trace } = this;
    const goesOn = Boolean(trace && !trace.outcome);
    this.slider.max = String(Math.max(count - 1, 0));
    this.slider.value = String(this.index);
    fill(
      this.counter,
      count > 0 && `${Math.min(this.index + 1, count)} of ${count}${goesOn ? "+" : ""}`,
    );
    this.backward.forEach((control) => setUnavailable(control, this.index === 0));
    this.forward.forEach((control) => setUnavailable(control, this.index >= count - 1 && !goesOn));
  }

  private update(failure?: string): void {
    const { program, trace } = this;
    if (!program || this.panel.hidden) {
      return;
    }
    markFresh(this.panel);
    this.showControls();
    const frame = trace?.frame(this.index);
    if (!trace) {
      this.say(...cannotRun(program, this.surroundings));
    } else if (frame) {
      this.showFrame(frame);
    } else if (trace.outcome && this.index >= trace.length) {
      this.showEnd(trace.outcome, trace.length);
    } else if (trace.isComing(this.index)) {
      this.say(element("p", { class: "waiting" }, "Running…"));
    } else {
      this.say(...message(failure ?? "Stopped.", paragraph("Step forward to try again.")));
    }
  }

  private showFrame(frame: Frame): void {
    const { title, explanation } = caption(frame);
    const elsewhere =
      frame.file !== MAIN_FILE && element("span", { class: "place" }, placeName(frame));
    fill(this.heading, element("b", {}, title), " ", ...prose(explanation), " ", elsewhere);
    this.surroundings.editor.highlight(frame);
    const expression = frame.expression !== undefined && graphText(frame.expression);
    if (frame.dot === undefined || frame.text === undefined) {
      this.viewer.say(expression);
      fill(this.details);
      return;
    }
    this.viewer.show({
      dot: frame.dot,
      name: `step-${this.index + 1}`,
      description: shorten(frame.text, 300),
    });
    fill(
      this.details,
      labelled("Graph", graphText(frame.text)),
      expression && labelled(frame.isRewriting ? "Rewrites to" : "Reduces to", expression),
    );
  }

  private showEnd({ value, diagnostics }: Outcome, frames: number): void {
    if (diagnostics.some(({ severity }) => severity === "error")) {
      this.say(...message("The run failed", ...diagnostics.map(diagnosticCard)));
      this.surroundings.editor.highlight(diagnostics.at(-1));
    } else if (this.onlyLogs && frames === 0) {
      this.say(
        ...message("No Log points", paragraph("Write `{Log} e` to stop at the value of `e`.")),
      );
    } else if (value) {
      this.surroundings.editor.highlight(undefined);
      fill(this.heading, element("b", {}, "value"), " No step is left to take.");
      this.viewer.show({ dot: value.dot, name: "value", description: shorten(value.text, 300) });
      fill(this.details, labelled("Value", graphText(value.text)));
    } else {
      this.say(...message("Nothing to run", paragraph("The program ends without an expression.")));
    }
  }

  private say(...words: Child[]): void {
    markFresh(this.panel);
    this.viewer.say(...words);
    this.surroundings.editor.highlight(undefined);
    fill(this.heading);
    fill(this.details);
  }
}
