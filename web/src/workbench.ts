// Carries the text from the editor through the checker to the view in sight.
import { Editor } from "./editor/editor";
import type { Position } from "./editor/positions";
import { type Diagnostic, MAIN_FILE, type SourceSymbol } from "./engine/protocol";
import type { Threads } from "./engine/threads";
import { byId } from "./ui/dom";
import { Latest } from "./ui/latest";
import { showNotice } from "./ui/notice";
import { Tabs } from "./ui/tabs";
import { contains, type Declaration, findDeclarations } from "./views/declarations";
import { clearProblems, showProblems } from "./views/problems";
import { ProofsView } from "./views/proofs";
import { markStale } from "./views/stale";
import { StepsView } from "./views/steps";
import { instanceOf, TypesView } from "./views/types";
import { ValueView } from "./views/value";
import { type Program, type Surroundings, VIEW_NAMES, type ViewName } from "./views/view";

/** In ms, after the last key. */
const TYPING_PAUSE = 250;

/** In ms. A check that has taken longer is not waited for once its text is out of date. */
const PATIENCE = 1000;

export class Workbench implements Surroundings {
  readonly editor: Editor;
  private readonly views;
  private readonly tabs = new Tabs(VIEW_NAMES, "value", () => this.showView());
  private readonly checking = new Latest((reason) => this.checkFailed(reason));
  private readonly formatting = new Latest((reason) => showNotice("text", reason));
  /** Undefined while the text is newer than its last check. */
  private program: Program | undefined;
  private timer = 0;

  constructor(
    readonly threads: Threads,
    onEdit: (text: string) => void,
  ) {
    this.editor = new Editor(byId("editor"), threads.checker, {
      edited: (text) => {
        onEdit(text);
        this.invalidate();
        VIEW_NAMES.forEach((name) =>
          markStale(byId(`panel-${name}`), "This is for an earlier text."),
        );
        this.timer = setTimeout(
          () => this.check(() => this.follow(this.editor.cursor)),
          TYPING_PAUSE,
        );
      },
      moved: (cursor) => this.follow(cursor),
      selected: (symbol) => this.revealSymbol(symbol),
      reveal: (declaration) => this.reveal(declaration),
    });
    this.views = {
      value: new ValueView(byId("panel-value"), this),
      steps: new StepsView(byId("panel-steps"), this),
      proofs: new ProofsView(byId("panel-proofs"), this),
      types: new TypesView(byId("panel-types"), this),
    };
  }

  open(text: string, view: ViewName): void {
    this.editor.open(text);
    this.invalidate();
    Object.values(this.views).forEach((one) => one.reset());
    clearProblems("Checking…");
    this.tabs.select(view);
    this.check();
  }

  run(): void {
    const start = (program: Program) => {
      this.views.value.run(program, 0);
      this.tabs.select("value");
    };
    if (this.program) {
      start(this.program);
    } else {
      this.check(start);
    }
  }

  format(): void {
    const source = this.editor.text;
    this.formatting.start(async () => {
      const formatted = await this.threads.checker.call("format", { source });
      if (source !== this.editor.text) {
        return;
      }
      if (formatted === undefined) {
        showNotice("text", "The program has a syntax error, so it was not formatted.");
      } else {
        this.editor.reformat(formatted);
      }
    });
  }

  reveal(declaration: Declaration, error?: Diagnostic): void {
    this.select(declaration, error);
    this.tabs.select(declaration.verdict === "type" ? "types" : "proofs");
  }

  private select(declaration: Declaration, error?: Diagnostic): void {
    if (declaration.verdict === "type") {
      this.views.types.select(instanceOf(declaration), true);
    } else {
      this.views.proofs.select(declaration, error);
    }
  }

  private declarationAt(position: Position): Declaration | undefined {
    return this.program?.declarations.find((declaration) => contains(declaration, position));
  }

  private follow(cursor: Position): void {
    const declaration = this.declarationAt(cursor);
    if (declaration) {
      const isHere = (one: Diagnostic) =>
        one.dot &&
        contains({ from: one, to: { line: one.endLine, column: one.endColumn } }, cursor);
      this.select(declaration, declaration.diagnostics.findLast(isHere));
    }
  }

  private revealSymbol(symbol: SourceSymbol): void {
    const { role, name, definedIn, definedOnLine: line, definedAtColumn: column } = symbol;
    if (!this.program?.typed || !definedIn || (role !== "function" && role !== "type")) {
      return;
    }
    if (definedIn === MAIN_FILE) {
      const declaration = this.declarationAt({ line, column });
      if (declaration?.name === name) {
        this.reveal(declaration);
      }
    } else if (role === "type") {
      this.views.types.select(instanceOf(symbol), false);
      this.tabs.select("types");
    } else {
      this.views.proofs.select({ label: name });
      this.tabs.select("proofs");
    }
  }

  private invalidate(): void {
    clearTimeout(this.timer);
    this.program = undefined;
    this.checking.cancel();
    Object.values(this.views).forEach((view) => view.invalidate());
    document.body.setAttribute("data-checking", "");
  }

  /** `then` is called before the view in sight gets the program. */
  private check(then?: (program: Program) => void): void {
    const source = this.editor.text;
    this.invalidate();
    this.threads.checker.abandon(PATIENCE);
    this.checking.start(async (isCurrent) => {
      const analysis = await this.threads.checker.call("analyse", { source });
      if (!isCurrent()) {
        return;
      }
      const program = { ...analysis, source, declarations: findDeclarations(source, analysis) };
      this.program = program;
      this.editor.showDiagnostics(program.diagnostics);
      this.editor.showDeclarations(program.declarations);
      showProblems(program, this);
      then?.(program);
      this.showView();
      document.body.removeAttribute("data-checking");
    });
  }

  private checkFailed(reason: string): void {
    this.editor.showDiagnostics([]);
    this.editor.showDeclarations([]);
    Object.values(this.views).forEach((view) => view.reset());
    clearProblems(`${reason} The program is not checked; Run tries again.`);
    document.body.removeAttribute("data-checking");
  }

  private showView(): void {
    this.editor.highlight(undefined);
    if (this.program) {
      this.views[this.tabs.current].show(this.program);
    }
  }
}
