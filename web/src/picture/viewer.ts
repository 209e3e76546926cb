// A picture that can be moved, enlarged and downloaded; or words in its place.
import type { Layout } from "../engine/protocol";
import type { Thread } from "../engine/thread";
import { button, byId, type Child, element, fill } from "../ui/dom";
import { iconButton } from "../ui/icons";
import { Latest } from "../ui/latest";
import { sentence } from "../ui/words";
import { Camera } from "./camera";
import { followGestures, ZOOM_STEP } from "./gestures";
import { cutOffNotes, downloadSvg, svgElement } from "./svg";

export interface Picture {
  dot: string;
  /** Of the downloaded file. */
  name: string;
  /** For those who cannot see it. */
  description: string;
}

/** In ms. A layout that has taken longer is not waited for once its picture is out of date. */
const PATIENCE = 3000;

export class Viewer {
  private readonly frame = element("div", { class: "frame", tabindex: "0", role: "img" });
  private readonly words = element("div", { class: "words" });
  private readonly note = element("p", { class: "cut-off" });
  private readonly camera = new Camera(this.frame);
  private readonly drawing = new Latest((message) => this.say(`No picture. ${message}`));
  private readonly tools = element(
    "div",
    { class: "tools" },
    button({ class: "quiet" }, () => byId<HTMLDialogElement>("key-dialog").showModal(), "Key"),
    iconButton("minus", "Zoom out", () => this.camera.zoom(1 / ZOOM_STEP)),
    iconButton("plus", "Zoom in", () => this.camera.zoom(ZOOM_STEP)),
    iconButton("fit", "Fit the picture", () => this.camera.fit()),
    iconButton("download", "Download as SVG", () => this.download()),
  );
  readonly element = element(
    "div",
    { class: "viewer" },
    this.frame,
    this.words,
    this.note,
    this.tools,
  );
  private shown: (Picture & { svg: string }) | undefined;

  constructor(private readonly layout: Thread<Layout>) {
    followGestures(this.frame, this.camera);
    this.say();
  }

  /** The last picture stays until the new one is laid out. */
  show(picture: Picture): void {
    this.element.setAttribute("aria-busy", "true");
    this.drawing.start(async (isCurrent) => {
      if (this.shown?.dot === picture.dot) {
        this.shown = { ...this.shown, ...picture };
      } else {
        this.layout.abandon(PATIENCE);
        const svg = await this.layout.call("svg", { dot: picture.dot });
        if (!isCurrent()) {
          return;
        }
        this.display({ ...picture, svg });
      }
      this.frame.setAttribute("aria-label", picture.description);
      this.element.setAttribute("aria-busy", "false");
    });
  }

  say(...words: Child[]): void {
    this.drawing.cancel();
    this.display(undefined);
    fill(this.words, ...words);
    this.element.setAttribute("aria-busy", "false");
  }

  get hasPicture(): boolean {
    return this.shown !== undefined;
  }

  private display(picture: typeof this.shown): void {
    const svg = picture && svgElement(picture.svg);
    this.shown = picture;
    this.frame.hidden = this.tools.hidden = !picture;
    this.words.hidden = Boolean(picture);
    fill(this.frame, svg);
    fill(this.note, ...(svg ? cutOffNotes(svg) : []).map((note) => `${sentence(note)}. `));
    this.camera.look(svg);
  }

  private download(): void {
    if (this.shown) {
      downloadSvg(this.shown.svg, this.shown.name);
    }
  }
}
