// The lines above the editor: what is open, whether it is saved, and the way through the gallery.
import { byId, element, fill, prose, setUnavailable } from "../ui/dom";
import type { Documents } from "./documents";
import { type Example, examples } from "./examples";

export class Heading {
  constructor(private readonly documents: Documents) {
    for (const [id, offset] of [
      ["previous-example", -1],
      ["next-example", 1],
    ] as const) {
      byId(id).addEventListener("click", () => {
        const example = this.neighbour(offset);
        if (example) {
          documents.openExample(example);
        }
      });
    }
  }

  render(): void {
    const { title = "", example, draft } = this.documents.current ?? {};
    document.title = `${title} · lgt playground`;
    fill(byId("title"), title);
    this.showSaved(draft ? true : undefined);
    byId("tour").hidden = !example;
    fill(
      byId("tour-position"),
      example && `${examples.indexOf(example) + 1} of ${examples.length}`,
    );
    setUnavailable(byId("previous-example"), !this.neighbour(-1));
    setUnavailable(byId("next-example"), !this.neighbour(1));
    const invitation = example?.invitation
      ? [element("b", {}, "Try "), ...prose(example.invitation)]
      : [];
    fill(byId("invitation"), ...invitation);
  }

  /** Undefined for a text that has not been edited. */
  showSaved(saved: boolean | undefined): void {
    fill(byId("saved"), saved !== undefined && (saved ? "your copy, saved" : "not saved"));
  }

  private neighbour(offset: number): Example | undefined {
    const example = this.documents.current?.example;
    return example && examples[examples.indexOf(example) + offset];
  }
}
