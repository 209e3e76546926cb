// node tools/build.js WASM SITE: makes the site of the page and of Emscripten's files in WASM.
import { build } from "esbuild";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readGallery } from "./gallery.js";

const web = fileURLToPath(new URL("..", import.meta.url));
const [wasm, site] = process.argv.slice(2).map((path) => resolve(path));

// The licences of what the bundles hold ask to be passed on.
function licences(inputs) {
  const folders = inputs.flatMap((path) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const texts = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(web, folder, "package.json"), "utf8"),
    );
    const file = join(web, folder, "LICENSE");
    return `${name} ${version}\n\n${existsSync(file) ? readFileSync(file, "utf8") : `Licence: ${license}\n`}`;
  });
  return [readFileSync(join(web, "static/licences.txt"), "utf8"), ...texts].join("\n\n");
}

rmSync(site, { recursive: true, force: true });
cpSync(join(web, "static"), site, { recursive: true });
cpSync(join(wasm, "lgt.wasm"), join(site, "lgt.wasm"));

const { metafile } = await build({
  absWorkingDir: web,
  entryPoints: ["src/main.ts", "src/library-worker.ts", "src/layout-worker.ts", "styles/page.css"],
  entryNames: "[name]",
  outdir: site,
  alias: { "lgt-wasm": join(wasm, "lgt.js") },
  define: { GALLERY: JSON.stringify(readGallery()) },
  target: "es2023",
  bundle: true,
  minify: true,
  charset: "utf8",
  metafile: true,
});
writeFileSync(join(site, "licences.txt"), licences(Object.keys(metafile.inputs)));
