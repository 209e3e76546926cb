import { iconButton } from "./icons";

/** Lets each dialog be closed by a button and by a click beside it, as well as by Escape. */
export function installDialogs(): void {
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.querySelector("header")?.append(iconButton("close", "Close", () => dialog.close()));
    dialog.addEventListener("mousedown", (event) => {
      if (event.target === dialog) {
        dialog.close();
      }
    });
  }
}
