import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const BUILD = process.env.LGT_BUILD ?? join(PROJECT, "build");
export const SITE = join(BUILD, "web");
export const LGT = join(BUILD, "lgt");

/** The programs in a folder of the project, as paths from that folder. */
export function programsIn(folder) {
  return readdirSync(resolve(PROJECT, folder), { recursive: true })
    .filter((path) => path.endsWith(".lgt"))
    .sort();
}
