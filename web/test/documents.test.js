// The gallery, links, and the user's text.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { exampleNames } from "../tools/gallery.js";
import { chromiumOnly, useBrowser } from "./browser.js";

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
  const expected = exampleNames();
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
  await playground.page.evaluate(() => void setTimeout(() => history.back()));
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
  const second = await first.newTab();
  await second.write("{Second(_X)}");
  await first.page.bringToFront();
  await first.page.getByText("Another tab changed").waitFor();
  assert.equal(await first.text("#saved"), "saved");
  await first.reload();
  assert.equal(await first.source(), MINE);
  await first.write("{First(_X)}");
  assert.deepEqual(await draftTexts(first), ["{First(_X)}", "{Second(_X)}"]);
});

/** Answers the next question of the page, and resolves to it. */
function answer({ page }, agree) {
  return page.waitForEvent("dialog").then(async (dialog) => {
    await (agree ? dialog.accept() : dialog.dismiss());
    return dialog.message();
  });
}

function warnsOfLeaving({ page }) {
  return page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
}

test("a program that is deleted while it is open is not saved", async (t) => {
  const playground = await visit(t);
  await playground.write(MINE);
  await playground.click("Examples");
  await playground.click("Delete A first graph");
  assert.equal(await playground.text("#saved"), "not saved");
  assert.equal(await warnsOfLeaving(playground), true);
  await playground.click("Deleted A first graph. Undo");
  assert.equal(await playground.text("#saved"), "saved");
  assert.equal(await warnsOfLeaving(playground), false);
  await playground.press("Escape");

  const other = await playground.newTab();
  await other.page.evaluate(() => localStorage.clear());
  await playground.page.bringToFront();
  await playground.page.getByText("has been deleted").waitFor();
  assert.equal(await playground.text("#saved"), "not saved");
  await playground.write("{Again(_X)}");
  assert.equal(await playground.page.getByText("has been deleted").count(), 0);
  await playground.reload();
  assert.equal(await playground.source(), "{Again(_X)}");
});

test("a text that cannot be stored is not dropped without asking", async (t) => {
  const playground = await visit(t);
  const { page } = playground;
  await playground.openExample("append");
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    window.isFull = true;
    Storage.prototype.setItem = function (...entry) {
      if (window.isFull) {
        throw new DOMException("full", "QuotaExceededError");
      }
      setItem.apply(this, entry);
    };
  });
  await playground.write(MINE);
  assert.match(await playground.text("#notice"), /cannot store your text/);
  assert.equal(await playground.text("#saved"), "not saved");
  assert.equal(await warnsOfLeaving(playground), true);
  for (const leave of [
    () => playground.openExample("reverse"),
    () => playground.click("Next example"),
    () => page.evaluate(() => void setTimeout(() => history.back())),
    () => page.evaluate((link) => void setTimeout(() => (location.hash = link)), VERSION_1_LINK),
  ]) {
    const [question] = await Promise.all([answer(playground, false), leave()]);
    assert.match(question, /is not saved/);
    assert.equal(await playground.source(), MINE);
  }

  await page.evaluate(() => (window.isFull = false));
  await playground.write("{Stored(_X)}");
  assert.equal(await page.getByText("cannot store").count(), 0);
  await page.evaluate(() => (window.isFull = true));
  await playground.write(MINE);
  await Promise.all([answer(playground, true), playground.openExample("append")]);
  assert.match(await playground.source(), /let append/);
});

test("programs have names, and an edited example keeps its place in the tour", async (t) => {
  const playground = await visit(t, "#example=append");
  const { page } = playground;
  const position = await playground.text("#tour-position");
  await playground.write(MINE);
  await playground.enter(page.locator("#title"), "Queues");
  await playground.reload();
  assert.equal(await playground.title(), "Queues");
  assert.equal(await playground.text("#tour-position"), position);
  assert.match(await playground.text("#invitation"), /^Try/);

  for (const text of ["1", "2"]) {
    await playground.click("Examples");
    await page.getByRole("button", { name: "New program" }).click();
    const placeholder = page.locator(".cm-placeholder");
    const left = await placeholder.evaluate((node) => {
      const range = new Range();
      range.selectNodeContents(node);
      return range.getBoundingClientRect().left;
    });
    assert.ok(left >= (await playground.editor.boundingBox()).x);
    await playground.press(text);
    assert.equal(await playground.source(), text);
  }
  await playground.click("Examples");
  assert.deepEqual(await page.locator(".draft strong").allTextContents(), [
    "Untitled (2)",
    "Untitled",
    "Queues",
  ]);
});

test("the programs that release 0.1 saved open whole", async (t) => {
  const playground = await visit(t);
  // As that release wrote them. Never change these; a new format adds others.
  await playground.page.evaluate(() => {
    localStorage["lgt.draft.1-2"] =
      '{"title":"Untitled","text":"{Old(_X)}","savedAt":1700000000000}';
    localStorage["lgt.draft.3-4"] =
      '{"title":"A first proof","text":"% λ 🌳\\n{Kept(\\"a\\", _X)}\\n","savedAt":1700000000001}';
  });
  await playground.go();
  assert.equal(await playground.source(), '% λ 🌳\n{Kept("a", _X)}\n');
  assert.equal(await playground.title(), "A first proof");
  assert.equal(await playground.text("#saved"), "saved");
  assert.match(await playground.text("#tour-position"), /^2 of/);
  await playground.write(MINE);
  assert.deepEqual(await draftTexts(playground), [MINE, "{Old(_X)}"]);
});

test("a link carries the program to another browser", chromiumOnly("clipboard"), async (t) => {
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

test("a link opens after mail or chat has been at it", async (t) => {
  const playground = await visit(t);
  const escaped = VERSION_1_LINK.replace("=", "%3D");
  const endings = [".", ")", ").", "%3D", "%3E,", "%E2%80%9D"];
  for (const link of [escaped, ...endings.map((ending) => VERSION_1_LINK + ending)]) {
    await playground.openExample("append");
    await playground.page.evaluate((hash) => (location.hash = hash), link);
    await playground.page
      .getByText("Saved with release")
      .or(playground.button("Dismiss"))
      .waitFor();
    assert.equal(await playground.source(), VERSION_1_TEXT, link);
  }
  await playground.go("#example%3Dpaper%2Fpop).");
  assert.equal(await playground.title(), "Popping from the far end");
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
  await playground.write("{Later(_X)}");
  assert.equal(await playground.page.getByText("damaged").count(), 0);
});
