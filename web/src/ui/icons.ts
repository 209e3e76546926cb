import { button } from "./dom";

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

// Strokes on a grid of 16 by 16.
const PATHS = {
  run: "M4.5 2.75v10.5L13 8z",
  stop: "M4 4h8v8H4z",
  back: "M10 3 5 8l5 5",
  forward: "m6 3 5 5-5 5",
  first: "M12 3 7 8l5 5M4 3v10",
  last: "m4 3 5 5-5 5M12 3v10",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  download: "M8 2v8M4.5 7 8 10.5 11.5 7M3 13.5h10",
  close: "m4 4 8 8M12 4l-8 8",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  link: "m6.5 9.5 3-3M7 4.5l1-1a3.2 3.2 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.2 3.2 0 0 1 3.5 8l1-1",
  format: "M2.5 3h11M6 6.3h7.5M6 9.7h5M2.5 13h11",
  theme: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M8 5h4.5M8 8h6M8 11h4.5",
  help: "M5.5 5.5a2.5 2.5 0 1 1 4 2C8.5 8.2 8 8.7 8 10M8 13v.1",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGSVGElement {
  const svg = document.createElementNS(SVG_NAMESPACE, "svg");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", "icon");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG_NAMESPACE, "path")).setAttribute("d", PATHS[name]);
  return svg;
}

export function iconButton(name: IconName, label: string, act: () => void): HTMLButtonElement {
  return button({ class: "quiet square", "aria-label": label, title: label }, act, icon(name));
}

/** Gives each element of index.html that has a `data-icon` its icon. */
export function addIcons(): void {
  for (const holder of document.querySelectorAll<HTMLElement>("[data-icon]")) {
    holder.prepend(icon(holder.dataset.icon as IconName));
  }
}
