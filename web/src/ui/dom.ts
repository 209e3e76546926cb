// Making elements. Strings only ever become text nodes, so nothing is parsed as markup.

export type Child = Node | string | false | undefined;
type Attributes = Record<string, string>;

function present(children: Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...present(children));
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

export function button(attributes: Attributes, act: () => void, ...children: Child[]) {
  const made = element("button", { type: "button", ...attributes }, ...children);
  made.addEventListener("click", act);
  return made;
}

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`index.html has no element "${id}"`);
  }
  return found as E;
}

/** A message in which `backquotes` stand around code. */
export function prose(message: string): Child[] {
  return message.split(/`([^`]+)`/).map((part, i) => (i % 2 ? element("code", {}, part) : part));
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
export function setUnavailable(control: HTMLElement, unavailable: boolean): void {
  control.setAttribute("aria-disabled", String(unavailable));
}
