// The gallery: the programs of examples/ that a browser can run, in the order of gallery.json.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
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

/** The page has no input and no files. The parts of a program go with its main.lgt. */
export function needsFiles(path) {
  const main = join(dirname(path), "main.lgt");
  return /^import "(std\/io"|(?!std\/))/m.test(
    readFileSync(existsSync(main) ? main : path, "utf8"),
  );
}

export function exampleNames() {
  return readdirSync(EXAMPLES, { recursive: true })
    .filter((path) => path.endsWith(".lgt") && !needsFiles(join(EXAMPLES, path)))
    .map((path) => path.slice(0, -".lgt".length));
}

/** Examples that gallery.json does not place come last. */
export function readGallery() {
  const sections = JSON.parse(readFileSync(new URL("../gallery.json", import.meta.url), "utf8"));
  const placed = sections.flatMap(({ section, examples }) =>
    examples.map((example) => ({ ...example, section })),
  );
  const others = exampleNames()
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
