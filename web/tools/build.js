// node tools/build.js WASM SITE: makes the site of the page and of Emscripten's files in WASM.
import { build } from "esbuild";
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { readGallery } from "./gallery.js";
import { licences } from "./licences.js";

const web = fileURLToPath(new URL("..", import.meta.url));
const [wasm, site] = process.argv.slice(2).map((path) => resolve(path));

rmSync(site, { recursive: true, force: true });
cpSync(join(web, "static"), site, { recursive: true });

const { metafile } = await build({
  absWorkingDir: web,
  entryPoints: ["src/main.ts", "src/library-worker.ts", "src/layout-worker.ts", "styles/page.css"],
  entryNames: "[name]",
  outdir: site,
  alias: { "lgt-wasm": join(wasm, "lgt.js"), "lgt-wasm-binary": join(wasm, "lgt.wasm") },
  // A worker is one file, which the page can keep in memory.
  loader: { ".wasm": "binary" },
  banner: { js: "/*! This file holds the work of others: see licences.txt beside it. */" },
  define: { GALLERY: JSON.stringify(readGallery()) },
  target: "es2023",
  bundle: true,
  minify: true,
  charset: "utf8",
  metafile: true,
});
writeFileSync(join(site, "licences.txt"), licences(Object.keys(metafile.inputs)));
