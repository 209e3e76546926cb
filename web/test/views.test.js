// Pictures, steps, proofs and types.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useBrowser } from "./browser.js";

const visit = useBrowser();

async function markedSource(playground) {
  return (await playground.marked.allTextContents()).join("");
}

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

test("stepping", async (t) => {
  const playground = await visit(t, "#example=paper/pop");

  await t.test(
    "goes forward and back, marking the match in the picture and the source",
    async () => {
      assert.equal(await playground.text(".counter"), "1 of 4");
      await playground.click("Step forward");
      await playground.click("Step forward");
      assert.match(await playground.text(".caption"), /^Rd-Case1/);
      assert.deepEqual(await playground.labels(".marked"), ["3", "Cons"]);
      assert.match(await markedSource(playground), /^\{nu _A _B\. y.*int\(_B\)\}$/);
      await playground.click("Step back");
      assert.match(await playground.text(".caption"), /^Rd-β/);
      assert.deepEqual(await playground.labels(".marked"), []);
      await playground.click("Last step");
      assert.deepEqual(await playground.labels(), ["1", "2", "Cons", "Cons", "_X", "_Y"]);
      await playground.click("First step");
      assert.equal(await playground.text(".counter"), "1 of 4");
    },
  );

  await t.test("visits the points of Log", async () => {
    await playground.click("Log points");
    assert.match(await playground.text(".words"), /No Log points/);
    await playground.openExample("reverse");
    await playground.click("Log points");
    await playground.click("Step forward");
    assert.equal(await playground.text(".counter"), "2 of 4");
    assert.equal(await playground.text(".details .graph"), "{Cons(2, Cons(1, _Y), _X)}");
    assert.match(await markedSource(playground), /\{Log\}/);
  });

  await t.test("follows rules", async () => {
    await playground.openExample("paper/rewriting");
    await playground.click("Last step");
    await playground.click("Step back");
    await playground.click("Step back");
    assert.match(await playground.text(".caption"), /^rule along/);
    assert.ok((await playground.labels(".marked")).includes("Append"));
    assert.ok(!(await playground.labels(".marked")).includes("1"));
    assert.match(await markedSource(playground), /^rule along/);
  });

  await t.test("goes on through an endless program, as far as one asks", async () => {
    await playground.write("let rec count n = count ({Log} (n + 1));\ncount 0");
    await playground.click("Log points");
    await playground.click("Last step");
    assert.equal(await playground.text(".counter"), "200 of 200+");
    await playground.click("Step forward");
    assert.equal(await playground.text(".counter"), "201 of 400+");
    assert.equal(await playground.text(".details .graph"), "{201(_X)}");
  });
});

test("proofs", async (t) => {
  const playground = await visit(t, "#example=paper/doubly-linked-list");
  const { page, panel } = playground;
  const chosen = () => playground.text(".chips [aria-pressed=true]");

  await t.test("selecting a function's name shows its proof, which folds", async () => {
    await page.mouse.dblclick(...(await playground.word("concat", 1)));
    await panel.locator(".proof").first().waitFor();
    assert.match(await playground.text(".caption"), /^Proved concat :/);
    const hypothesis = panel.locator(".hypothesis").first();
    await hypothesis.click();
    assert.equal(await page.locator(":focus").getAttribute("data-index"), "0");
    await panel.locator("summary code").first().click();
    assert.equal(await hypothesis.isVisible(), false);
    await playground.press("Enter");
    assert.equal(await hypothesis.isVisible(), true);
  });

  await t.test("the cursor, the gutter and the list choose too", async () => {
    await page.mouse.click(...(await playground.word("single")));
    assert.match(await chosen(), /single/);
    await page.getByTitle("Show the proof of concat").click();
    assert.match(await chosen(), /concat/);
    await playground.click("✓ single");
    assert.match(await playground.text(".goal code"), /^\{Cons\(n, .*\} : dll/);
    await playground.click("✓ the result");
    assert.match(await playground.text(".details"), /builds no graph whose type needs a proof/);
  });

  await t.test("an imported function has its proof", async () => {
    await playground.write('import "std/dlist";\ndlist_append');
    await page.mouse.dblclick(...(await playground.word("dlist_append")));
    await panel.locator(".hypothesis").first().waitFor();
    assert.match(await playground.text(".caption"), /dlist_append, imported/);
  });

  await t.test("a wrong function shows its counterexample, until it is mended", async () => {
    await playground.openExample("wrong/append-backwards");
    await playground.view("Value");
    await playground.click("Show the counterexample");
    const labels = (await playground.labels()).map((label) => label.trim());
    assert.ok(
      ["xs", "ys", "result"].every((label) => labels.includes(label)),
      labels.join(),
    );
    assert.ok((await playground.labels(".marked")).includes("Cons"));
    assert.match(
      await playground.text(".details"),
      /error\[refuted\].*ys =\s+\{Cons\(\d, _Y, _X\)\}/s,
    );
    assert.equal((await playground.download()).name, "counterexample.svg");
    await playground.write((await playground.source()).replace("ys[_M, _Y]", "ys[_Y, _M]"));
    assert.match(await playground.text(".caption"), /^Proved append/);
  });

  await t.test("only what was checked is called proved", async () => {
    const verdicts = async () => (await panel.locator(".chips button").allTextContents()).join();
    const start = "type t(_X) = {A(_X)};\nlet good (x : t) : t = x; % ;\n";
    await playground.write(`${start}let bad (x : t) : t = {B(_X)};\ngood {B(_X)}`);
    assert.equal(await verdicts(), "✓good,✗bad,✗the result");
    await playground.write(`${start}let bad (x : t) : t = y;`);
    assert.equal(await verdicts(), "good,✗bad");
  });
});

test("a type shows its rules and sample values", async (t) => {
  const playground = await visit(t, "#example=paper/naturals");
  const sample = () => playground.text(".details .graph");
  const labels = await playground.labels();
  assert.ok(
    ["Zero", "Succ", "nat"].every((label) => labels.includes(label)),
    labels.join(),
  );
  assert.equal(await playground.panel.locator(".thumbnail .drawing").count(), 7);
  await playground.click("Value 3");
  assert.equal(await sample(), "{Succ(Succ(Zero), _X)}");
  await playground.click("Random");
  assert.match(await playground.text(".caption"), /at random/);
  assert.notEqual(await sample(), "{Succ(Succ(Zero), _X)}");

  await playground.write("type box<'a>(_X) = {Box('a, _X)};");
  assert.match(await playground.text(".caption"), /^box<int>/);
  await playground.panel.getByRole("textbox").fill("box<string>");
  await playground.press("Enter");
  await playground.click("Value 1");
  assert.match(await sample(), /^\{Box\(".*", _X\)\}$/);
  await playground.panel.getByRole("textbox").fill("nothing");
  await playground.press("Enter");
  assert.match(await playground.text(".words"), /nothing cannot be shown/);

  await playground.write('import "std/list";\nlet empty : list<int> = {Nil(_X)};');
  await playground.page.mouse.dblclick(...(await playground.word("list", 1)));
  await playground.button("Value 2").waitFor();
  assert.match(await playground.text(".caption"), /^list<int> Its rules/);
});
