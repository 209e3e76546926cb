// Which program is open, and how it is found again after a reload.
//
// An example or a shared program lives in the address, and is never stored. Its first edit makes
// a new draft, so opening one overwrites nothing. A draft is named by the history entry's state.
import { clearNotice, showNotice } from "../ui/notice";
import { type Draft, listDrafts, newDraftId, readDraft, unusedTitle, writeDraft } from "./drafts";
import { type Example, examples } from "./examples";
import { decodeLink, fragmentOf, LinkError } from "./link";

export interface OpenDocument {
  title: string;
  text: string;
  /** The example that it is, or that it was made from. */
  example?: Example;
  /** As this tab last stored or read it. */
  draft?: Draft;
  /** Whether the user has changed it since it was opened. */
  edited?: boolean;
}

export interface DocumentListener {
  opened(document: OpenDocument): void;
  /** The open program's title may have changed, or whether it is saved. */
  changed(): void;
}

const EXAMPLE_PREFIX = "example=";
const CANNOT_STORE =
  "This browser cannot store your text, so a reload would lose it. Share makes a link that keeps it.";
const DELETED = "This program has been deleted, so a reload would lose it. An edit saves it again.";

function ofExample(example: Example): OpenDocument {
  return { title: example.title, text: example.text, example };
}

function ofDraft(draft: Draft): OpenDocument {
  const example = examples.find(({ name }) => name === draft.example);
  return { title: draft.title, text: draft.text, example, draft };
}

async function ofFragment(fragment: string): Promise<OpenDocument> {
  if (!fragment.startsWith(EXAMPLE_PREFIX)) {
    return { title: "Shared program", text: await decodeLink(fragment) };
  }
  const example = examples.find(({ name }) => EXAMPLE_PREFIX + name === fragment);
  if (!example) {
    throw new LinkError("This link names an example that the gallery does not have.");
  }
  return ofExample(example);
}

function ofHistory(): OpenDocument {
  const id: unknown = history.state;
  const draft = (typeof id === "string" && readDraft(id)) || listDrafts()[0];
  return draft ? ofDraft(draft) : ofExample(examples[0]);
}

function address(fragment = ""): string {
  return location.pathname + location.search + (fragment && `#${fragment}`);
}

export class Documents {
  current: OpenDocument | undefined;
  private openings = 0;
  /** Why the open program is not saved. It is told once, and not again on each key. */
  private trouble: string | undefined;

  constructor(private readonly listener: DocumentListener) {
    addEventListener("popstate", () => void this.followAddress());
    // A page that sleeps in the browser's history gets no events from other tabs.
    addEventListener("storage", () => this.reconcile());
    addEventListener("pageshow", () => this.reconcile());
    addEventListener("beforeunload", (event) => {
      this.reconcile();
      if (this.isAtRisk) {
        event.preventDefault();
      }
    });
  }

  /** Whether storage holds the open program now. Undefined for one that is not the user's own. */
  get saved(): boolean | undefined {
    const open = this.current;
    if (!open?.draft) {
      return open?.edited ? false : undefined;
    }
    const stored = readDraft(open.draft.id);
    return stored?.text === open.text && stored.title === open.title;
  }

  async followAddress(): Promise<void> {
    const opening = ++this.openings;
    const fragment = fragmentOf(location.hash);
    try {
      const found = fragment ? await ofFragment(fragment) : ofHistory();
      if (opening !== this.openings) {
        return;
      }
      if (this.mayLeave()) {
        this.open(found);
      } else {
        history.pushState(this.current?.draft?.id ?? null, "", address());
      }
    } catch (error) {
      if (!(error instanceof LinkError)) {
        throw error;
      }
      if (!this.current) {
        this.open(ofHistory());
      }
      showNotice("text", `${error.message} Nothing of yours was changed.`);
    }
  }

  openExample(example: Example): void {
    this.visit(ofExample(example), EXAMPLE_PREFIX + example.name);
  }

  openDraft(draft: Draft): void {
    this.visit(ofDraft(readDraft(draft.id) ?? draft));
  }

  openNew(): void {
    this.visit({ title: "Untitled", text: "" });
  }

  edit(change: { text: string } | { title: string }): void {
    if (this.current) {
      this.store(Object.assign(this.current, change, { edited: true }), Date.now());
    }
  }

  /** Takes note of what has become of the open program in storage. */
  reconcile(): void {
    const open = this.current;
    if (!open?.draft) {
      return;
    }
    const stored = readDraft(open.draft.id);
    if (stored && stored.text !== open.draft.text) {
      this.store(open, open.draft.savedAt);
      return;
    }
    if (stored && open.title === open.draft.title) {
      Object.assign(open, { title: stored.title, draft: stored });
    }
    this.report(stored ? CANNOT_STORE : DELETED);
  }

  private get isAtRisk(): boolean {
    return this.saved === false && this.current?.text.trim() !== "";
  }

  private mayLeave(): boolean {
    this.reconcile();
    return !this.isAtRisk || confirm(`“${this.current?.title}” is not saved. Discard its text?`);
  }

  private store(open: OpenDocument, savedAt: number): void {
    // If another tab has changed the draft, both texts are kept.
    const stored = open.draft && readDraft(open.draft.id);
    const isOvertaken = stored && stored.text !== open.draft?.text;
    const own = isOvertaken ? undefined : open.draft;
    const draft = {
      id: own?.id ?? newDraftId(),
      title: own ? open.title : unusedTitle(open.title),
      text: open.text,
      savedAt,
      example: open.example?.name ?? "",
    };
    if (writeDraft(draft)) {
      Object.assign(open, { title: draft.title, draft });
      this.remember(draft);
      if (isOvertaken) {
        showNotice(
          "text",
          `Another tab changed “${stored.title}”, so this text is now “${draft.title}”.`,
        );
      }
    }
    this.report(CANNOT_STORE);
  }

  /** `reason` is told if the program is not saved. */
  private report(reason: string): void {
    const trouble = this.saved === false ? reason : undefined;
    if (!trouble) {
      clearNotice("storage");
    } else if (trouble !== this.trouble) {
      showNotice("storage", trouble);
    }
    this.trouble = trouble;
    this.listener.changed();
  }

  private visit(document: OpenDocument, fragment = ""): void {
    if (this.mayLeave()) {
      history.pushState(null, "", address(fragment));
      this.open(document);
    }
  }

  private open(document: OpenDocument): void {
    this.openings++;
    this.current = document;
    if (document.draft) {
      this.remember(document.draft);
    }
    this.report(DELETED);
    this.listener.opened(document);
  }

  // Browsers limit how often the history may change, so it is not done on each key.
  private remember(draft: Draft): void {
    if (history.state !== draft.id || location.hash) {
      history.replaceState(draft.id, "", address());
    }
  }
}
