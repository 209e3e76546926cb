// Light or dark: as the system has it, unless the user has chosen the other.
import { readStored, removeStored, writeStored } from "../documents/storage";

const KEY = "theme";

export function installTheme(toggle: HTMLElement): void {
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  const system = () => (systemIsDark.matches ? "dark" : "light");
  const { dataset } = document.documentElement;
  const apply = () => (dataset.theme = readStored(KEY) ?? system());

  toggle.addEventListener("click", () => {
    dataset.theme = dataset.theme === "dark" ? "light" : "dark";
    if (dataset.theme === system()) {
      removeStored(KEY);
    } else {
      writeStored(KEY, dataset.theme);
    }
  });
  systemIsDark.addEventListener("change", apply);
  apply();
}
