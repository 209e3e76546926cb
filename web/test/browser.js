// A headless browser on the built site, for the tests of one file: Chromium, or with
// LGT_BROWSER=firefox the system's Firefox, which Playwright drives by WebDriver BiDi.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { chromium, firefox } from "playwright-core";
import { startServer } from "../tools/server.js";
import { SITE } from "./paths.js";
import { IS_FIREFOX, Playground } from "./playground.js";

// Only there to end a test that hangs.
const PATIENCE = 60_000;

/** Options for a test that needs what only Chromium's driver can do. */
export function chromiumOnly(need) {
  return { skip: IS_FIREFOX && `Firefox's driver has no ${need}` };
}

export const DESKTOP = { viewport: { width: 1280, height: 760 } };
export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

function findProgram(variable, ...names) {
  const folders = process.env.PATH.split(delimiter);
  const candidates = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] ?? candidates.find(existsSync);
  assert.ok(found, `${names[0]} is not on PATH; ${variable} may name another`);
  return found;
}

function startBrowser() {
  return IS_FIREFOX
    ? firefox.launch({
        channel: "moz-firefox",
        executablePath: findProgram("FIREFOX", "firefox-esr", "firefox"),
      })
    : chromium.launch({
        executablePath: findProgram("CHROMIUM", "chromium"),
        args: ["--disable-gpu", "--disable-quic"],
      });
}

// Runs in the page. Its time limits pass when a test says so, however slow the machine is.
function holdTimeLimits() {
  const { setTimeout, clearTimeout } = window;
  const held = new Map();
  window.setTimeout = (act, delay, ...rest) => {
    if (delay !== 5000) {
      return setTimeout(act, delay, ...rest);
    }
    const timer = setTimeout(() => {});
    held.set(timer, act);
    return timer;
  };
  window.clearTimeout = (timer) => held.delete(timer) || clearTimeout(timer);
  window.passTimeLimits = () => held.forEach((act) => act());
}

export async function launch() {
  const server = await startServer(SITE, 0);
  const browser = await startBrowser();
  const address = `http://127.0.0.1:${server.address().port}/`;
  return {
    /** A page in a new profile. `faults` collects its errors and its requests to other sites. */
    async visit(fragment = "", options = {}) {
      const context = await browser.newContext({ ...DESKTOP, ...options });
      const faults = [];
      await context.addInitScript(holdTimeLimits);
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
