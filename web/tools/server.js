// A server for the site's files, on this machine only.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

// The site is one flat folder, so a request can only name a file that is listed in it.
function read(site, target) {
  const name = target.split("?")[0].slice(1) || "index.html";
  try {
    return (
      readdirSync(site).includes(name) && {
        type: TYPES[extname(name)],
        bytes: readFileSync(join(site, name)),
      }
    );
  } catch {
    return false; // the site is being built anew
  }
}

/** Resolves to the listening server. Port 0 means any free one. */
export function startServer(site, port) {
  const server = createServer((request, response) => {
    const file = read(site, request.url);
    response.writeHead(file ? 200 : 404, {
      "Content-Type": file.type ?? TYPES[".txt"],
      "Cache-Control": "no-cache",
    });
    response.end(file ? file.bytes : "Not found\n");
  });
  return new Promise((resolve, reject) => {
    server.on("error", reject).listen(port, "127.0.0.1", () => resolve(server));
  });
}
