// Which program is open, and how it is found again after a reload.
//
// An example or a shared program lives in the address, and is never stored. Its first edit makes
// a new draft, so opening one overwrites nothing. A draft is named by the history entry's state.
import { showNotice } from "../ui/notice";
import { type Draft, listDrafts, newDraftId, readDraft, writeDraft } from "./drafts";
import { type Example, examples } from "./examples";
import { decodeLink, LinkError } from "./link";

export interface OpenDocument {
  title: string;
  text: string;
  /** The example that it is, or that it was made from since it was opened. */
  example?: Example;
  /** As this tab last stored or read it. */
  draft?: Draft;
}

const EXAMPLE_PREFIX = "example=";
const CANNOT_STORE =
  "This browser cannot store your text, so a reload would lose it. Share makes a link that keeps it.";

function ofExample(example: Example): OpenDocument {
  return { title: example.title, text: example.text, example };
}

function ofDraft(draft: Draft): OpenDocument {
  return { title: draft.title, text: draft.text, draft };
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
  private warned = false;

  constructor(private readonly onOpen: (document: OpenDocument) => void) {
    addEventListener("popstate", () => void this.followAddress());
  }

  async followAddress(): Promise<void> {
    const opening = ++this.openings;
    const fragment = location.hash.slice(1);
    try {
      const found = fragment ? await ofFragment(fragment) : ofHistory();
      if (opening === this.openings) {
        this.open(found);
      }
    } catch (error) {
      if (!(error instanceof LinkError)) {
        throw error;
      }
      if (!this.current) {
        this.open(ofHistory());
      }
      showNotice(`${error.message} Nothing of yours was changed.`);
    }
  }

  openExample(example: Example): void {
    history.pushState(null, "", address(EXAMPLE_PREFIX + example.name));
    this.open(ofExample(example));
  }

  openDraft(draft: Draft): void {
    history.pushState(null, "", address());
    this.open(ofDraft(draft));
  }

  openNew(): void {
    history.pushState(null, "", address());
    this.open({ title: "Untitled", text: "" });
  }

  /** Stores the open program's new text. Returns whether that was possible. */
  save(text: string): boolean {
    const open = this.current;
    if (!open) {
      return false;
    }
    // If another tab has changed the draft, both texts are kept.
    const known = open.draft && readDraft(open.draft.id)?.text === open.draft.text;
    const id = (known && open.draft?.id) || newDraftId();
    const draft = { id, title: open.title, text, savedAt: Date.now() };
    const stored = writeDraft(draft);
    open.text = text;
    if (stored) {
      open.draft = draft;
      this.remember(draft);
    } else if (!this.warned) {
      showNotice(CANNOT_STORE);
    }
    this.warned = !stored;
    return stored;
  }

  private open(document: OpenDocument): void {
    this.openings++;
    this.current = document;
    this.warned = false;
    if (document.draft) {
      this.remember(document.draft);
    }
    this.onOpen(document);
  }

  // Browsers limit how often the history may change, so it is not done on each key.
  private remember(draft: Draft): void {
    if (history.state !== draft.id || location.hash) {
      history.replaceState(draft.id, "", address());
    }
  }
}
