// Headless Chromium on the built site, for the tests of one file.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { startServer } from "../tools/server.js";
import { SITE } from "./paths.js";
import { Playground } from "./playground.js";

// Only there to end a test that hangs.
const PATIENCE = 60_000;

export const DESKTOP = { viewport: { width: 1280, height: 760 } };
export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  assert.ok(found, "chromium is not on PATH; CHROMIUM may name another");
  return found;
}

export async function launch() {
  const server = await startServer(SITE, 0);
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  const address = `http://127.0.0.1:${server.address().port}/`;
  return {
    /** A page in a new profile. `faults` collects its errors and its requests to other sites. */
    async visit(fragment = "", options = {}) {
      const context = await browser.newContext({ ...DESKTOP, ...options });
      const faults = [];
      context.setDefaultTimeout(PATIENCE);
      context.on("weberror", (error) => faults.push(error.error().stack));
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on(
        "request",
        (request) => request.url().includes(address) || faults.push(request.url()),
      );
      const playground = new Playground(await context.newPage(), address, faults);
      await playground.go(fragment);
      return playground;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Returns `visit` for tests. Any fault of the page fails the test. */
export function useBrowser() {
  let launched;
  before(async () => (launched = await launch()));
  after(() => launched.close());
  return async (test, fragment, options) => {
    const playground = await launched.visit(fragment, options);
    test.after(async () => {
      await playground.page.context().close();
      assert.deepEqual(playground.faults, []);
    });
    return playground;
  };
}
