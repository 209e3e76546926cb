// From Graphviz's output to elements of the page.
import { SVG_NAMESPACE } from "../ui/icons";

// The library escapes users' text. All the same, only plain shapes and words are copied.
const ELEMENTS = new Set(["svg", "g", "path", "polygon", "polyline", "ellipse", "text"]);
const ATTRIBUTES = new Set(
  `class viewBox transform d points x y cx cy rx ry fill stroke stroke-width stroke-dasharray
   text-anchor font-size font-style font-weight`.split(/\s+/),
);

function copy(original: Node): Node[] {
  if (original instanceof Text) {
    return [document.createTextNode(original.data)];
  }
  if (!(original instanceof Element)) {
    return [];
  }
  const children = () => [...original.childNodes].flatMap(copy);
  if (original.localName === "a") {
    return children();
  }
  if (!ELEMENTS.has(original.localName)) {
    return [];
  }
  const made = document.createElementNS(SVG_NAMESPACE, original.localName);
  for (const { name, value } of original.attributes) {
    if (ATTRIBUTES.has(name)) {
      made.setAttribute(name, value);
    }
  }
  children().forEach((child) => made.appendChild(child));
  return [made];
}

export function svgElement(text: string): SVGSVGElement {
  const [svg] = copy(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
  if (!(svg instanceof SVGSVGElement)) {
    throw new Error("Graphviz gave no picture.");
  }
  svg.setAttribute("class", "drawing");
  svg.setAttribute("aria-hidden", "true");
  // The first shape is the white sheet behind the rest.
  svg.querySelector(".graph > polygon")?.remove();
  return svg;
}

/** The notes on what was cut off. No atom's name can pass for one: a string has its quotes. */
export function cutOffNotes(svg: SVGSVGElement): string[] {
  const lines = [...svg.querySelectorAll("text")].map((text) => text.textContent.trim());
  return [...new Set(lines.filter((line) => /^cut\soff:/.test(line)))];
}

export function downloadSvg(text: string, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  link.download = `${name.replace(/[^\w-]+/g, "-")}.svg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
