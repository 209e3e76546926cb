// The keyboard, a phone, and both themes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { chromiumOnly, PHONE, useBrowser } from "./browser.js";

const visit = useBrowser();

async function tabTo({ page }, selector) {
  for (let presses = 0; presses < 40; presses++) {
    await page.keyboard.press("Tab");
    if (await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)) {
      return;
    }
  }
  assert.fail(`Tab never reaches ${selector}`);
}

test("the keyboard alone is enough", async (t) => {
  const playground = await visit(t);
  await playground.press("Control+o", "Tab", "Enter");
  assert.equal(await playground.title(), "A first proof");

  await tabTo(playground, "#editor");
  await playground.press("Control+End", "ArrowUp", "ArrowRight", "Control+i");
  assert.match(await playground.text(".lgt-symbol"), /^append : dlist/);

  await tabTo(playground, "[role=tab]");
  await playground.press("ArrowLeft");
  await tabTo(playground, "[aria-label='Step forward']");
  await playground.press("Enter", "Space");
  assert.match(await playground.text(".counter"), /^3 of/);

  await playground.press("Control+Enter");
  await tabTo(playground, ".frame");
  const before = await playground.picture.boundingBox();
  await playground.press("ArrowDown");
  assert.ok((await playground.picture.boundingBox()).y < before.y);
  await playground.press("+");
  assert.ok((await playground.picture.boundingBox()).width > before.width);
  await playground.press("0");
  assert.deepEqual(await playground.picture.boundingBox(), before);

  await tabTo(playground, "#splitter");
  const { width } = await playground.panel.boundingBox();
  await playground.press("ArrowLeft");
  assert.ok((await playground.panel.boundingBox()).width > width);

  await playground.write("let rec spin n = spin n;\nspin 0");
  await playground.press("Control+Enter", "Control+.");
  assert.match(await playground.text(".words"), /^Stopped/);
});

function controlsOutOfSight() {
  const controls = document.querySelectorAll("button:not(.strip *, .chips *), .frame, #editor");
  return [...controls]
    .filter((control) => control.checkVisibility())
    .filter((control) => control.getBoundingClientRect().right > document.body.clientWidth + 1)
    .map((control) => control.outerHTML.slice(0, 80));
}

test("each view fits a phone", async (t) => {
  const playground = await visit(t, "#example=paper/skip-list", PHONE);
  const { page } = playground;
  for (const width of [320, 360, 375]) {
    await page.setViewportSize({ ...PHONE.viewport, width });
    for (const view of ["Steps", "Proofs", "Types", "Value"]) {
      await playground.view(view);
      assert.deepEqual(await page.evaluate(controlsOutOfSight), [], `${view} at ${width}`);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      assert.ok((await page.locator("#editor").boundingBox()).height > 150);
    }
  }
});

test("on a phone the editor and the first error stay in sight, and no pane covers another", async (t) => {
  const playground = await visit(t, "#example=append", PHONE);
  const { page } = playground;
  await page.setViewportSize({ width: 360, height: 600 });
  const unused = [1, 2, 3].map((n) => `rule r${n} : t {B(_X)} -> {A(_X)};\n`).join("");
  await playground.write(
    `type t(_X) = {A(_X)};\nlet f (x : t) : int = case x of | {A(_X)} -> 1 | {B(_X)} -> 2 | {C(_X)} -> 3;\n${unused}({B(_X)} : t)`,
  );
  assert.match(await playground.text("#status"), /1 error, \d warnings/);
  assert.ok(
    await playground.isInSight(page.locator("#problems .badge.error"), page.locator("#problems")),
  );
  for (const key of ["ArrowUp", "ArrowDown"]) {
    await page.locator("#splitter").focus();
    await playground.press(...Array(15).fill(key));
    let bottom = 0;
    for (const part of [
      "#editor",
      "#source footer",
      "#splitter",
      "[role=tablist]",
      "[role=tabpanel]:visible",
    ]) {
      const { y, height } = await page.locator(part).boundingBox();
      assert.ok(bottom === 0 || y >= bottom - 1, `${part} after ${key}`);
      assert.ok(height > 140 || !/editor|panel/.test(part), `${part} after ${key}`);
      bottom = y + height;
    }
  }
});

test(
  "two fingers move a picture, and a swipe scrolls past it",
  chromiumOnly("touch"),
  async (t) => {
    const playground = await visit(t, "#example=paper/skip-list", PHONE);
    const { page, panel } = playground;
    const before = await playground.picture.boundingBox();
    const y = before.y + before.height / 2;
    const touch = await page.context().newCDPSession(page);
    for (const [type, spread] of [
      ["touchStart", 30],
      ["touchMove", 60],
      ["touchMove", 90],
    ]) {
      const touchPoints = [
        { x: 180 - spread, y, id: 0 },
        { x: 180 + spread, y, id: 1 },
      ];
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    await page.waitForFunction(
      (width) =>
        document.querySelector(".frame .drawing").getBoundingClientRect().width > width * 2,
      before.width,
    );
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });

    await panel.locator(".details").evaluate((details) => (details.style.height = "600px"));
    for (const [type, rise] of [
      ["touchStart", 0],
      ["touchMove", 30],
      ["touchMove", 60],
      ["touchMove", 90],
    ]) {
      await touch.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: [{ x: 100, y: y - rise }],
      });
    }
    await page.waitForFunction(() => document.querySelector("#panel-value").scrollTop > 20);
  },
);

function lightness(colour) {
  const [red, green, blue] = colour.match(/\d+/g).map(Number);
  return (red + green + blue) / 765;
}

async function appearance({ page, picture }) {
  const style = (locator, name) =>
    locator.evaluate((node, name) => getComputedStyle(node)[name], name);
  return {
    darkPaper: lightness(await style(page.locator("html"), "backgroundColor")) < 0.5,
    lightInk: lightness(await style(page.locator(".cm-content"), "color")) > 0.5,
    turnedPicture: (await style(picture, "filter")) !== "none",
  };
}

test(
  "the theme follows the system until the user chooses",
  chromiumOnly("dark mode"),
  async (t) => {
    const dark = { darkPaper: true, lightInk: true, turnedPicture: true };
    const light = { darkPaper: false, lightInk: false, turnedPicture: false };
    const playground = await visit(t, "", { colorScheme: "dark" });
    assert.deepEqual(await appearance(playground), dark);
    await playground.click("Light or dark");
    await playground.reload();
    assert.deepEqual(await appearance(playground), light);
  },
);
