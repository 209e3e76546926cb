// A view keeps what it shows while the text is edited, so that it does not flicker. Until it has
// caught up it is dimmed, and says why.
import { element } from "../ui/dom";

export function markStale(panel: HTMLElement, note: string): void {
  const old = panel.querySelector(".stale-note");
  (old ?? panel.appendChild(element("p", { class: "stale-note" }))).textContent = note;
}

export function markFresh(panel: HTMLElement): void {
  panel.querySelector(".stale-note")?.remove();
}
