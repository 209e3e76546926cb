// How pictures open, and what can be done with them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { chromiumOnly, useBrowser } from "./browser.js";

const visit = useBrowser();

function assertNear(actual, expected) {
  assert.ok(Math.abs(actual - expected) < 1.5, `${actual} is not about ${expected}`);
}

test("a picture pans, zooms about the pointer, fits again and downloads", async (t) => {
  const playground = await visit(t, "#example=paper/leaf-linked-tree");
  const { picture, page } = playground;
  const fitted = await picture.boundingBox();
  await page.mouse.move(fitted.x + 50, fitted.y + 50);
  await page.mouse.down();
  await page.mouse.move(fitted.x + 80, fitted.y + 90);
  await page.mouse.up();
  const panned = await picture.boundingBox();
  assertNear(panned.x, fitted.x + 30);
  assertNear(panned.y, fitted.y + 40);

  await page.mouse.wheel(0, -300);
  await page.waitForFunction(
    (width) =>
      document.querySelector(".frame .drawing").getBoundingClientRect().width > width * 1.5,
    fitted.width,
  );
  const zoomed = await picture.boundingBox();
  assertNear(zoomed.x + (50 * zoomed.width) / fitted.width, panned.x + 50);

  await playground.click("Fit the picture");
  assert.deepEqual(await picture.boundingBox(), fitted);
  await playground.click("Zoom out");
  assert.ok((await picture.boundingBox()).width < fitted.width);

  const { name, svg } = await playground.download();
  assert.equal(name, "value.svg");
  assert.match(svg, /<svg [^>]*xmlns="http:\/\/www.w3.org\/2000\/svg"/);
  assert.equal(svg.match(/>Leaf</g).length, 4);
});

function labelSize(svg) {
  return (12 * svg.getBoundingClientRect().width) / svg.viewBox.baseVal.width;
}

const LEAF_TREE = `import "std/leaftree";
let rec fill (n : int) (t : leaftree<int>) : leaftree<int> =
  if n = 0 then t else fill (n - 1) (leaftree_insert (100 + n * 7 mod 23) 0 t);
fill 14 leaftree_empty`;

test("pictures", async (t) => {
  const playground = await visit(t, "#example=paper/skip-list");
  const { page, picture, panel } = playground;
  const label = (text) => picture.getByText(text, { exact: true });
  const assertLegibleAtRoot = async () => {
    assert.ok((await picture.evaluate(labelSize)) > 10);
    assert.ok(await playground.isInSight(label("_X")));
  };

  await t.test("open legible, at the root", async () => {
    await assertLegibleAtRoot();
    await playground.write(LEAF_TREE);
    await assertLegibleAtRoot();
  });

  await t.test("have the leaves of the library's tree in a row, in order", async () => {
    const leaves = await picture.locator(".node", { hasText: "Leaf" }).evaluateAll((nodes) =>
      nodes.map((node) => {
        const { x, y } = node.getBoundingClientRect();
        const [name, key] = [...node.querySelectorAll("text")].map((text) => text.textContent);
        return { name, key: Number(key), x, y: Math.round(y) };
      }),
    );
    const row = leaves.filter(({ name }) => name === "Leaf").sort((a, b) => a.x - b.x);
    assert.equal(row.length, 14);
    assert.deepEqual(
      row,
      row.toSorted((a, b) => a.key - b.key),
    );
    assert.equal(new Set(row.map(({ y }) => y)).size, 1);
  });

  await t.test("say in sight that they are cut off", async () => {
    await playground.write(`{${"Cons(1, ".repeat(100)}_Y${")".repeat(99)}, _X)}`);
    await assertLegibleAtRoot();
    assert.match(await playground.text(".cut-off"), /^Cut off: showing 120 of 200 atoms/);
    await playground.write('{"cut off: nothing"(_X)}');
    assert.equal(await panel.locator(".cut-off").isVisible(), false);
  });

  await t.test("leave room for wide characters", async () => {
    await playground.write('{Pair("日本語の文字列です", Next, _X)}');
    // The machine may have no Japanese font, so the glyphs count as one em each.
    const start = (text) => label(text).evaluate((node) => node.getBBox().x);
    const cell = await picture
      .locator("polygon[fill=white]")
      .first()
      .evaluate((node) => node.getBBox().width);
    assert.ok(cell > 10 * 12, `${cell}`);
    assert.ok((await start("Next")) - (await start('"日本語の文字列です"')) > 10 * 12);
  });

  await t.test("have a key", async () => {
    await playground.click("Key");
    assert.match(await playground.text("dialog"), /back link.*free link.*matched/s);
    await playground.press("Escape");
  });

  await t.test(
    "have thumbnails that show in the dark",
    chromiumOnly("screenshots under the page's policy"),
    async () => {
      await playground.click("Light or dark");
      await playground.openExample("paper/skip-list");
      await playground.view("Types");
      const shot = await panel.locator(".thumbnail").last().screenshot();
      assert.ok((await page.evaluate(contrast, [...shot])) > 100);
    },
  );
});

// The difference in green between the background and the pixel that is 40th furthest from it.
async function contrast(bytes) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
  const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
  canvas.drawImage(image, 0, 0);
  const greens = canvas
    .getImageData(4, 4, image.width - 8, image.height - 8)
    .data.filter((_, i) => i % 4 === 1);
  return greens
    .map((green) => Math.abs(green - greens[0]))
    .sort()
    .at(-40);
}
