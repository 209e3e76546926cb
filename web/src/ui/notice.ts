// The lines under the header, for news that must not be missed. Each lasts as long as its cause.
import { byId, element } from "./dom";
import { iconButton } from "./icons";

/** A notice about the "text" holds only until that is edited, or another is opened. */
export type Cause = "text" | "storage";

const shown = new Map<Cause, HTMLElement>();

export function showNotice(cause: Cause, message: string): void {
  clearNotice(cause);
  const dismiss = iconButton("close", "Dismiss", () => clearNotice(cause));
  const line = element("p", {}, element("span", {}, message), dismiss);
  shown.set(cause, byId("notice").appendChild(line));
}

export function clearNotice(cause: Cause): void {
  shown.get(cause)?.remove();
  shown.delete(cause);
}
