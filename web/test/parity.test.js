// The WebAssembly build against the native command, on every program of the tests and examples.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { test } from "node:test";
import { needsFiles } from "../tools/gallery.js";
import { useBrowser } from "./browser.js";
import { LGT, programsIn, PROJECT } from "./paths.js";

const visit = useBrowser();

const FOLDERS = process.env.LGT_CASES?.split(delimiter) ?? ["tests/programs", "examples", "std"];

// The page's step engine always traces, which is too slow for longer runs.
const MOST_TRACED_STEPS = 1000;

function lgt(source, ...words) {
  const done = spawnSync(LGT, [...words, "-"], {
    input: source,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  assert.ok([0, 1, 3].includes(done.status), done.error ?? done.stderr);
  return done;
}

// The page breaks long values into lines.
function oneLine(text) {
  return text.replace(/([(]?)\n\s*/g, (_, opening) => opening || " ");
}

function nativeCheck(source) {
  const report = lgt(source, "check", "--json").stdout.replaceAll("<stdin>", "main.lgt");
  return JSON.parse(report).diagnostics.map((found) => ({
    heading: [found.severity, found.code, found.line, found.column, found.message],
    graphs: { ...found.counterexample, ...found.graphs },
    notes: found.notes ?? [],
  }));
}

function webCheck({ diagnostics }) {
  return diagnostics.map((found) => ({
    heading: [found.severity, found.code, found.line, found.column, found.message],
    graphs: Object.fromEntries(found.exhibits.map(({ label, text }) => [label, text])),
    notes: found.notes,
  }));
}

function nativeRun(source, { rewritten }, engine) {
  const { stdout, stderr } = lgt(source, rewritten ? "rewrite" : "run", "--engine", engine);
  return {
    lines: stdout.split("\n").filter(Boolean),
    errors: [...stderr.matchAll(/: error\[(\w+)\]: /g)].map(([, code]) => code),
  };
}

function webRun({ items, result: { value, diagnostics } }) {
  const logs = items.filter(({ isLog }) => isLog).map(({ text }) => `> ${text}`);
  const isPrinted = value && value.text.trim() !== "{()(_X)}";
  return {
    lines: [...logs, ...(isPrinted ? [value.text] : [])].map(oneLine),
    errors: diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code),
  };
}

// Runs in the page, and speaks to the worker as src/engine/thread.ts does.
function callWorker([method, request]) {
  const worker = (window.parityWorker ??= new Worker("library-worker.js"));
  const items = [];
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => {
      if (data.kind === "failure") {
        window.parityWorker = undefined;
        reject(new Error(data.message));
      } else if (data.kind === "result") {
        resolve({ items, result: data.result });
      } else if (data.item.isLog) {
        items.push(data.item);
      }
    };
    worker.postMessage({ id: 1, method, request });
  });
}

async function compare(page, source) {
  const call = (method, request) => page.evaluate(callWorker, [method, { source, ...request }]);
  const { result: analysis } = await call("analyse");
  assert.deepEqual(webCheck(analysis), nativeCheck(source));
  if (!analysis.ok) {
    return;
  }
  const run = await call("run", { mostSteps: 0, mostLogs: 1e6 });
  assert.deepEqual(webRun(run), nativeRun(source, run.result, "fast"));
  if (run.result.steps <= MOST_TRACED_STEPS) {
    const trace = await call("trace", { onlyLogs: false, first: 0, count: 1e6 });
    assert.deepEqual(webRun(trace), nativeRun(source, trace.result, "step"));
  }
}

for (const folder of FOLDERS) {
  test(`the two builds agree on ${folder}`, async (t) => {
    const { page } = await visit(t);
    const paths = programsIn(folder).filter((path) => !needsFiles(resolve(PROJECT, folder, path)));
    const differences = [];
    for (const path of paths) {
      const source = readFileSync(resolve(PROJECT, folder, path), "utf8");
      await compare(page, source).catch((error) => differences.push(`${path}: ${error.message}`));
    }
    t.diagnostic(`${paths.length} programs`);
    assert.ok(paths.length > 0);
    assert.equal(differences.length, 0, differences.join("\n"));
  });
}
