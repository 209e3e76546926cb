// What no program and no link may do to the page, and what the site may weigh and load.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { useBrowser } from "./browser.js";
import { PROJECT, SITE } from "./paths.js";
import { IS_FIREFOX } from "./playground.js";

const visit = useBrowser();

test("the site is at most 2 MiB gzipped", (t) => {
  const sizes = readdirSync(SITE).map((name) => gzipSync(readFileSync(join(SITE, name))).length);
  const total = sizes.reduce((sum, size) => sum + size);
  t.diagnostic(`${Math.round(total / 1024)} KiB`);
  assert.ok(total <= 2 * 1024 * 1024, `${total} bytes`);
});

test("the site carries the licence of each library in it", () => {
  const sections = readFileSync(join(SITE, "licences.txt"), "utf8")
    .split(/^==== /m)
    .slice(1);
  const { dependencies } = JSON.parse(readFileSync(join(PROJECT, "web/package.json"), "utf8"));
  for (const name of [...Object.keys(dependencies), "Graphviz", "Expat", "Emscripten", "musl"]) {
    assert.ok(
      sections.some((section) => section.startsWith(name)),
      name,
    );
  }
  for (const section of sections) {
    assert.match(section, /Copyright/);
    assert.match(section, /Permission is hereby granted|Eclipse Public License - v 2\.0/);
  }
});

test("the lock file names no registry", () => {
  assert.doesNotMatch(readFileSync(join(PROJECT, "web/package-lock.json"), "utf8"), /"resolved"/);
});

// Besides this, `useBrowser` fails any test in which the page asks for another site.
test("the page's policy allows only its own files", async (t) => {
  const { page, faults } = await visit(t);
  const policy = await page.locator("[http-equiv=Content-Security-Policy]").getAttribute("content");
  assert.match(policy, /^default-src 'none';/);
  const sources = policy.split(";").flatMap((directive) => directive.trim().split(/\s+/).slice(1));
  assert.deepEqual(
    new Set(sources),
    new Set(["'none'", "'self'", "'wasm-unsafe-eval'", "'unsafe-inline'", "data:", "blob:"]),
  );

  const refusal = page.waitForEvent(IS_FIREFOX ? "pageerror" : "console");
  const ran = await page.evaluate(() => {
    document.body.appendChild(document.createElement("script")).text = "window.ran = true";
    return "ran" in window;
  });
  assert.equal(ran, false);
  await refusal;
  assert.match(faults.pop(), /Content.Security.Policy/);
});

test("text from a link is never markup", async (t) => {
  const markup = "</td><u id='x'>&lt;\\\\N]]>";
  const string = `"${markup}"`;
  const program = [
    "type t(_X) = {A(string, _X)};",
    `% ${markup}`,
    `let f (n : int) : t = {A(${string}, _X)};`,
    "{Log} (f 1)",
  ].join("\n");
  const playground = await visit(t, `#v1=${gzipSync(program).toString("base64url")}`);
  const { page } = playground;
  const assertShown = async (selector) => {
    assert.ok((await playground.text(selector)).includes(markup), selector);
    assert.equal(await page.locator("u, #x").count(), 0, selector);
  };

  await assertShown(".result");
  await assertShown(".logs");
  assert.ok((await playground.labels()).includes(string));
  assert.doesNotMatch((await playground.download()).svg, /<u|<\/td/);
  await page.mouse.move(...(await playground.word("f")));
  await assertShown(".lgt-symbol");
  await playground.view("Steps");
  await playground.click("Last step");
  await assertShown(".details");
  await playground.view("Proofs");
  await assertShown(".proof");
  await playground.write(program.replace('= {A("', '= {B("'));
  await playground.click("✗ f");
  await assertShown(".details");
  await playground.write(`import ${string};`);
  assert.match(await playground.text("#problems"), /<u id='x'>/);
  await playground.click("Examples");
  await assertShown(".draft");
});

test("an endless program neither freezes the page nor loses the text", async (t) => {
  const playground = await visit(t);
  const { page } = playground;
  const endless = "let rec spin (n : int) : int = spin (1 - n);\nspin ({Log} 1)";
  await playground.write(endless);
  assert.match(await playground.text(".words"), /No value after 10,000,000 steps/);

  await playground.button("Run").click();
  await page.locator(".waiting").waitFor();
  assert.equal(await playground.text(".logs .graph"), "{1(_X)}");
  await page.mouse.move(...(await playground.word("spin")));
  assert.match(await playground.text(".lgt-symbol"), /^spin : /);
  await playground.click("Stop");
  assert.match(await playground.text(".words"), /^Stopped/);
  assert.equal(await playground.source(), endless);

  await playground.button("Run").click();
  await playground.reload();
  assert.equal(await playground.source(), endless);

  await playground.button("Run").click();
  await playground.write("6 * 7");
  assert.equal(await playground.value(), "{42(_X)}");
});

test("Stop also ends a check or a layout, and Run takes it up again", async (t) => {
  const playground = await visit(t);
  const { page } = playground;
  const cases = [
    ["analyse", "#status", /^Stopped\. The program is not checked/],
    ["svg", ".words", /^No picture\. Stopped/],
  ];
  for (const [method, selector, message] of cases) {
    // The next call of the method is never answered.
    await page.evaluate((method) => {
      const { postMessage } = Worker.prototype;
      window.hangs = false;
      Worker.prototype.postMessage = function (call) {
        if (call.method === method) {
          Worker.prototype.postMessage = postMessage;
          window.hangs = true;
        } else {
          postMessage.call(this, call);
        }
      };
    }, method);
    await playground.paste(`{After_${method}}`);
    await page.waitForFunction(() => window.hangs);
    await playground.click("Stop");
    assert.match(await playground.text(selector), message);
    await playground.click("Run");
    assert.deepEqual(await playground.labels(), [`After_${method}`]);
  }
});

test("after Stop, everything works without the network", async (t) => {
  const playground = await visit(t);
  await playground.page.route("**/*", (route) =>
    route.request().url().startsWith("blob:") ? route.continue() : route.abort(),
  );
  await playground.write("let rec spin n = spin n;\nspin 0");
  await playground.button("Run").click();
  await playground.click("Stop");
  await playground.write("6 * 7");
  assert.equal(await playground.value(), "{42(_X)}");
  await playground.view("Steps");
  await playground.click("Last step");
  assert.deepEqual(await playground.labels(), ["42", "_X"]);
});

test("large and deep programs end in a value or a clear error", async (t) => {
  const playground = await visit(t);
  const list =
    "let rec make n = if n = 0 then {Nil(_X)} else let r = make (n - 1) in {Cons(0, r, _X)};";
  await playground.write(`type unused(_X) = {Nil(_X)};\n${list}\nmake 200000`);
  assert.match(await playground.value(), /^\{.*more characters$/s);
  assert.match((await playground.labels()).join(), /cut off/);

  await playground.write(`${"(1 + ".repeat(300)}0${" : int)".repeat(300)}`);
  assert.equal(await playground.value(), "{300(_X)}");
  await playground.write(`${"(".repeat(5000)}0${")".repeat(5000)}`);
  assert.match(await playground.text("#source"), /nested/);

  await playground.write("let rec grow n = 1 + grow n;\ngrow 0");
  await playground.click("Run");
  assert.match(await playground.text(".words"), /error\[limit\].*memory/s);
  await playground.write("6 * 7");
  assert.equal(await playground.value(), "{42(_X)}");
});
