// The dialog that hands out a link.
import { byId } from "../ui/dom";
import { showNotice } from "../ui/notice";
import { failureMessage } from "../ui/words";
import { encodeLink } from "./link";

// The clipboard may be forbidden, and is missing where the page is not served securely.
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export async function share(text: string): Promise<void> {
  const link = new URL(location.href);
  try {
    link.hash = await encodeLink(text);
  } catch (error) {
    showNotice("text", failureMessage(error));
    return;
  }
  const field = byId<HTMLInputElement>("share-link");
  const status = byId("share-status");
  field.value = link.href;
  status.textContent = "Copy the link above.";
  byId<HTMLDialogElement>("share-dialog").showModal();
  field.focus();
  field.setSelectionRange(0, link.href.length, "backward");
  if (await copy(link.href)) {
    status.textContent = "Copied to the clipboard.";
  }
}
