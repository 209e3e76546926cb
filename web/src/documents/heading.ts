// The lines above the editor: what is open, whether it is saved, and the way through the gallery.
import { byId, element, fill, prose, setUnavailable } from "../ui/dom";
import type { Documents } from "./documents";
import { type Example, examples } from "./examples";

export class Heading {
  private readonly title = byId<HTMLInputElement>("title");

  constructor(private readonly documents: Documents) {
    this.title.addEventListener("change", () => {
      const title = this.title.value.trim();
      if (title) {
        documents.edit({ title });
      }
      this.title.value = this.title.defaultValue;
    });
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
    const { title = "", example } = this.documents.current ?? {};
    const { saved } = this.documents;
    document.title = `${title} · lgt playground`;
    // A name that is being typed stays, unless the program's has changed meanwhile.
    if (this.title.defaultValue !== title) {
      this.title.value = this.title.defaultValue = title;
    }
    fill(byId("saved"), saved !== undefined && (saved ? "saved" : "not saved"));
    byId("saved").classList.toggle("bad", saved === false);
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

  private neighbour(offset: number): Example | undefined {
    const example = this.documents.current?.example;
    return example && examples[examples.indexOf(example) + offset];
  }
}
