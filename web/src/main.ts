// Starts the page, and joins its buttons and keys to what they do.
import { Documents } from "./documents/documents";
import { Gallery } from "./documents/gallery";
import { Heading } from "./documents/heading";
import { share } from "./documents/share";
import { Threads } from "./engine/threads";
import { installDialogs } from "./ui/dialogs";
import { byId, setUnavailable } from "./ui/dom";
import { addIcons } from "./ui/icons";
import { clearNotice } from "./ui/notice";
import { installSplitter } from "./ui/splitter";
import { installTheme } from "./ui/theme";
import { Workbench } from "./workbench";

addIcons();
installTheme(byId("theme"));
installDialogs();
installSplitter(byId("splitter"), byId("panes"));

const threads = new Threads((busy) => setUnavailable(byId("stop"), !busy));
const workbench = new Workbench(threads, (text) => {
  clearNotice("text");
  documents.edit({ text });
});
const documents: Documents = new Documents({
  opened({ text, example, draft }) {
    clearNotice("text");
    workbench.open(text, (!draft && example?.view) || "value");
    if (text === "") {
      workbench.editor.focus();
    }
  },
  changed: () => heading.render(),
});
const heading = new Heading(documents);
const gallery = new Gallery(documents);

// Each has the id of its button, and perhaps a key that goes with Control or Command.
const commands: { id: string; key?: string; act(): void }[] = [
  { id: "run", key: "Enter", act: () => workbench.run() },
  { id: "stop", key: ".", act: () => threads.stop() },
  { id: "format", key: "s", act: () => workbench.format() },
  { id: "examples", key: "o", act: () => gallery.show() },
  { id: "share", act: () => void share(workbench.editor.text) },
  { id: "help", act: () => byId<HTMLDialogElement>("help-dialog").showModal() },
];

for (const command of commands) {
  byId(command.id).addEventListener("click", () => command.act());
}

addEventListener("keydown", (event) => {
  const command = commands.find(({ key }) => key === event.key);
  if (command && (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey) {
    event.preventDefault();
    command.act();
  }
});

void documents.followAddress();
