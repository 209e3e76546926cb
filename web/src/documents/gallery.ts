// The dialog that lists the user's programs and the examples.
import { button, byId, element, fill } from "../ui/dom";
import { iconButton } from "../ui/icons";
import type { Documents } from "./documents";
import { type Draft, listDrafts, readDraft, removeDraft, writeDraft } from "./drafts";
import { type Example, examples } from "./examples";

const DATE_FORMAT: Intl.DateTimeFormatOptions = { dateStyle: "medium", timeStyle: "short" };

function firstSentence(example: Example): string {
  const comment = /^(%.*\n)*/.exec(example.text)?.[0] ?? "";
  const words = comment.replace(/^% ?/gm, "").replace(/\s+/g, " ").replaceAll("`", "");
  return /^.*?\.(?= |$)/.exec(words)?.[0] ?? words;
}

function lastLine(draft: Draft): string {
  const text = draft.text.trimEnd();
  return text.slice(text.lastIndexOf("\n") + 1).slice(0, 200);
}

export class Gallery {
  private readonly dialog = byId<HTMLDialogElement>("gallery");

  constructor(private readonly documents: Documents) {}

  show(): void {
    const sections = [...new Set(examples.map((example) => example.section))];
    const drafts = listDrafts();
    const own = [this.newProgram(), ...drafts.map((draft) => this.draftItem(draft))];
    const tour = sections.map((title) =>
      this.section(
        title,
        examples.filter(({ section }) => section === title).map((one) => this.exampleItem(one)),
      ),
    );
    const yours = this.section("Your programs", own);
    fill(byId("gallery-list"), ...(drafts.length > 0 ? [yours, ...tour] : [...tour, yours]));
    this.dialog.showModal();
    this.dialog.querySelector<HTMLElement>("[aria-current=true]")?.focus();
  }

  private section(title: string, items: HTMLElement[]): HTMLElement {
    return element("section", {}, element("h3", {}, title), element("ul", {}, ...items));
  }

  private card(title: string, detail: HTMLElement[], isOpen: boolean, open: () => void) {
    const choose = () => {
      this.dialog.close();
      open();
    };
    const attributes = { class: "card", "aria-current": String(isOpen) };
    return button(attributes, choose, element("strong", {}, title), ...detail);
  }

  private exampleItem(example: Example): HTMLElement {
    const { current } = this.documents;
    const card = this.card(
      example.title,
      [element("span", {}, firstSentence(example))],
      current?.example === example && !current.draft,
      () => this.documents.openExample(example),
    );
    return element("li", { "data-example": example.name }, card);
  }

  private newProgram(): HTMLElement {
    const detail = [element("span", {}, "Start from an empty page.")];
    return element(
      "li",
      {},
      this.card("New program", detail, false, () => this.documents.openNew()),
    );
  }

  private draftItem(draft: Draft): HTMLElement {
    const saved = new Date(draft.savedAt).toLocaleString(undefined, DATE_FORMAT);
    const card = this.card(
      draft.title,
      [element("code", {}, lastLine(draft)), element("span", {}, saved)],
      this.documents.current?.draft?.id === draft.id,
      () => this.documents.openDraft(draft),
    );
    const item = element("li", { class: "draft" }, card);
    item.append(iconButton("close", `Delete ${draft.title}`, () => this.delete(draft, item)));
    return item;
  }

  private delete(listed: Draft, item: HTMLElement): void {
    const draft = readDraft(listed.id) ?? listed;
    removeDraft(draft.id);
    this.documents.reconcile();
    const restore = () => {
      if (!writeDraft(draft)) {
        fill(undo, `No room to store ${draft.title}. Try again`);
        return;
      }
      this.documents.reconcile();
      const restored = this.draftItem(draft);
      item.replaceWith(restored);
      restored.querySelector("button")?.focus();
    };
    const undo = button({ class: "card deleted" }, restore, `Deleted ${draft.title}. Undo`);
    fill(item, undo);
    undo.focus();
  }
}
