// The line under the header, for news that must not be missed.
import { byId, element, fill } from "./dom";
import { iconButton } from "./icons";

export function showNotice(message: string): void {
  fill(byId("notice"), element("span", {}, message), iconButton("close", "Dismiss", clearNotice));
}

export function clearNotice(): void {
  fill(byId("notice"));
}
