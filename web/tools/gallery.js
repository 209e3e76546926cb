// The gallery: every program of examples/, in the order of gallery.json.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const EXAMPLES = fileURLToPath(new URL("../../examples", import.meta.url));

// Comments of this width fit beside the views on a small laptop.
const COMMENT_WIDTH = 76;

function refill(comment) {
  const words = comment.replace(/^% /gm, "").replaceAll("\n", " ");
  const lines = words.match(new RegExp(`\\S(.{0,${COMMENT_WIDTH - 3}}|\\S*)(?= )`, "g"));
  return lines.map((line) => `% ${line.trimEnd()}\n`).join("");
}

// The `%=>` lines are for the tests. In an editor they would soon be untrue.
function exampleText(name) {
  const text = readFileSync(join(EXAMPLES, `${name}.lgt`), "utf8");
  const program = `${text.replace(/^%=>.*\n?/gm, "").trimEnd()}\n`;
  return program.replace(/(^% \S.*\n)+/gm, refill);
}

/** Examples that gallery.json does not place come last. */
export function readGallery() {
  const sections = JSON.parse(readFileSync(new URL("../gallery.json", import.meta.url), "utf8"));
  const placed = sections.flatMap(({ section, examples }) =>
    examples.map((example) => ({ ...example, section })),
  );
  const others = readdirSync(EXAMPLES, { recursive: true })
    .filter((path) => path.endsWith(".lgt"))
    .map((path) => path.slice(0, -".lgt".length))
    .filter((name) => !placed.some((example) => example.name === name))
    .sort()
    .map((name) => ({
      name,
      section: "More",
      title: basename(name),
      view: "value",
      invitation: "",
    }));
  return [...placed, ...others].map((example) => ({ ...example, text: exampleText(example.name) }));
}
