// The gallery, which build.js makes of examples/ and gallery.json.
import type { ViewName } from "../views/view";

export interface Example {
  /** Its path in examples/, without the extension. */
  name: string;
  section: string;
  title: string;
  /** Something to try. */
  invitation: string;
  view: ViewName;
  text: string;
}

declare const GALLERY: [Example, ...Example[]];

export const examples = GALLERY;
