// A tab list, with the keys that the ARIA practices give it.
import { byId } from "./dom";

export class Tabs<Name extends string> {
  constructor(
    private readonly names: readonly Name[],
    public current: Name,
    private readonly onChange: () => void,
  ) {
    names.forEach((name, index) => {
      const tab = byId(`tab-${name}`);
      tab.addEventListener("click", () => this.select(name));
      tab.addEventListener("keydown", (event) => this.move(event, index));
    });
    this.render();
  }

  select(name: Name): void {
    if (name !== this.current) {
      this.current = name;
      this.render();
      this.onChange();
    }
  }

  private move(event: KeyboardEvent, index: number): void {
    const targets: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % this.names.length,
      Home: 0,
      End: -1,
    };
    const target = targets[event.key];
    const name = target === undefined ? undefined : this.names.at(target);
    if (name) {
      event.preventDefault();
      this.select(name);
      byId(`tab-${name}`).focus();
    }
  }

  private render(): void {
    for (const name of this.names) {
      const selected = name === this.current;
      const tab = byId(`tab-${name}`);
      tab.setAttribute("aria-selected", String(selected));
      tab.tabIndex = selected ? 0 : -1;
      byId(`panel-${name}`).hidden = !selected;
    }
  }
}
