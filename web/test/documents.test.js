// The gallery, links, and the user's text.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { useBrowser } from "./browser.js";
import { programsIn } from "./paths.js";
import { Playground } from "./playground.js";

const visit = useBrowser();

// People hold links like this one. Never change it; a new format adds another.
const VERSION_1_LINK =
  "#v1=H4sIAAAAAAAAA1NVCE4sS01RKM8syVAoSs1JTSxOVTDQM7RSOLdbR-HcXoXEvBSFD_N7NutxVYcUpaZqKIE4SjoK8RGatVwAJVAUOj4AAAA";
const VERSION_1_TEXT = '% Saved with release 0.1: λ, ν and 🌳.\n{Tree("🌳", _X)}\n';

const MINE = "{Mine(_X)}";

async function draftTexts(playground) {
  await playground.click("Examples");
  const texts = await playground.page.locator(".draft code").allTextContents();
  await playground.press("Escape");
  return texts;
}

test("the gallery leads through every example, and each shows something", async (t) => {
  const playground = await visit(t);
  const { page, panel } = playground;
  const expected = programsIn("examples").map((path) => path.replace(/\.lgt$/, ""));
  const seen = [];
  for (const index of expected.keys()) {
    if (index > 0) {
      await playground.click("Next example");
    }
    const name = index > 0 ? new URL(page.url()).hash.replace("#example=", "") : "first-graph";
    seen.push(name);
    assert.equal(
      (await playground.text("#status")).startsWith("✗"),
      name.startsWith("wrong/"),
      name,
    );
    assert.ok(
      await panel.locator(".frame .drawing, .proof, .words .graph").first().isVisible(),
      name,
    );
  }
  assert.deepEqual(seen.sort(), expected.sort());
  assert.equal(await playground.button("Next example").getAttribute("aria-disabled"), "true");
});

test("the text survives a reload, an example, a link and Back", async (t) => {
  const playground = await visit(t);
  await playground.paste(MINE);
  await playground.reload();
  assert.equal(await playground.source(), MINE);

  await playground.openExample("append");
  await playground.reload();
  assert.match(await playground.source(), /let append/);
  await playground.page.goBack();
  await playground.page.getByText(MINE).first().waitFor();
  assert.equal(await playground.source(), MINE);

  await playground.go(VERSION_1_LINK);
  await playground.write("{Theirs(_X)}");
  await playground.reload();
  assert.equal(await playground.source(), "{Theirs(_X)}");
  assert.deepEqual(await draftTexts(playground), ["{Theirs(_X)}", MINE]);

  await playground.click("Examples");
  await playground.click("Delete A first graph");
  await playground.click("Deleted A first graph. Undo");
  await playground.press("Enter");
  assert.equal(await playground.source(), MINE);
});

test("two tabs that edit one program both keep their text", async (t) => {
  const first = await visit(t);
  await first.write(MINE);
  const second = new Playground(await first.page.context().newPage(), first.address, first.faults);
  await second.go();
  await second.write("{Second(_X)}");
  await first.write("{First(_X)}");
  assert.deepEqual(await draftTexts(first), ["{First(_X)}", "{Second(_X)}"]);
});

test("a browser that cannot store the text says so", async (t) => {
  const playground = await visit(t);
  await playground.page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await playground.write(MINE);
  assert.match(await playground.text("#notice"), /cannot store your text/);
  assert.equal(await playground.value(), MINE);
});

test("a link carries the program to another browser", async (t) => {
  const sender = await visit(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  const text = '% λ 🌳 #&=+\n{Shared("a b", _X)}';
  await sender.write(text);
  await sender.click("Share");
  await sender.page.getByText("Copied to the clipboard.").waitFor();
  const link = await sender.page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, await sender.page.locator("#share-link").inputValue());
  const receiver = await visit(t, new URL(link).hash);
  assert.equal(await receiver.source(), text);
  assert.equal(await receiver.value(), '{Shared("a b", _X)}');
});

test("a link of version 1 still opens", async (t) => {
  const playground = await visit(t, VERSION_1_LINK);
  assert.equal(await playground.source(), VERSION_1_TEXT);
});

test("a link that cannot be opened says why, and loses nothing", async (t) => {
  const playground = await visit(t);
  await playground.write(MINE);
  const linkTo = (bytes) => `#v1=${gzipSync(bytes).toString("base64url")}`;
  const cases = [
    [VERSION_1_LINK.slice(0, -6), /damaged/],
    [`${VERSION_1_LINK.slice(0, 40)}AAAA${VERSION_1_LINK.slice(44)}`, /damaged/],
    ["#v1=%%%", /damaged/],
    ["#v1=", /damaged/],
    [linkTo(Buffer.from([0xff])), /damaged/],
    [linkTo(Buffer.alloc(5 << 20, " ")), /at most 4 MiB/],
    ["#v2=abc", /later release/],
    ["#example=none", /gallery does not have/],
    ["#what", /names no program/],
  ];
  for (const [fragment, message] of cases) {
    await playground.page.goto(playground.address + fragment);
    assert.match(await playground.text("#notice"), message, fragment.slice(0, 50));
    assert.equal(await playground.source(), MINE);
    await playground.click("Dismiss");
  }
  await playground.go(cases[0][0]);
  assert.match(await playground.text("#notice"), /damaged/);
  assert.equal(await playground.source(), MINE);
});
