// Steps, proofs and types.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useBrowser } from "./browser.js";

const visit = useBrowser();

async function markedSource(playground) {
  return (await playground.marked.allTextContents()).join("");
}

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
    assert.match(await markedSource(playground), /^\(Log \{Cons\(first/);
  });

  await t.test("follows rules", async () => {
    await playground.openExample("paper/rewriting");
    await playground.click("Last step");
    await playground.click("Step back");
    await playground.click("Step back");
    assert.match(await playground.text(".caption"), /^rule along/);
    assert.deepEqual(await playground.labels(".marked"), ["2", "Append", "Cons", "Nil"]);
    assert.match(await markedSource(playground), /^rule along/);
  });

  await t.test("marks what a rule removes, and brings that into view", async () => {
    const list = (last) => `{${"Cons(1, ".repeat(19)}${last}${")".repeat(18)}, _X)}`;
    for (const [rule, last] of [
      ["{Drop(_T, _H)} -> {_T >< _H}", "Drop(Cons(1, _Y))"],
      ["{7(_A)} -> {8(_A)}", "Cons(7, _Y)"],
    ]) {
      await playground.click("First step");
      await playground.write(`rule ${rule};\n${list(last)}`);
      await playground.click("Last step");
      await playground.click("Step back");
      assert.ok(await playground.isInSight(playground.picture.locator("[fill='#ffe08a']")), rule);
    }
  });

  await t.test("tells a condition from a match", async () => {
    const cases = [
      ["if {False} then 1 else 2", /condition is false/],
      ["if {True} then 1 else 2", /condition is true/],
      ["{False} && {True}", /condition is false/],
      ["case {False} of {True} % λ\n -> 1 | otherwise -> 2", /does not match/],
      ["% λ\ncase {True} of {True} -> 1 | otherwise -> 2", /graph matches/],
    ];
    for (const [program, caption] of cases) {
      await playground.click("First step");
      await playground.write(program);
      await playground.click("Last step");
      await playground.click("Step back");
      assert.match(await playground.text(".caption"), caption, program);
    }
  });

  await t.test(
    "goes to the last step at once, and shows every line that Value leaves out",
    async () => {
      await playground.view("Value");
      await playground.write(
        "let rec count n = if n = 13000 then 0 else count ({Log} (n + 1));\ncount 0",
      );
      assert.match(await playground.text(".logs > :last-child"), /and 12,800 more lines/);
      await playground.view("Steps");
      await playground.click("Log points");
      await playground.click("Last step");
      assert.equal(await playground.text(".counter"), "13001 of 13001");
      await playground.click("Step back");
      assert.equal(await playground.text(".details .graph"), "{13000(_X)}");
      await playground.click("First step");
      assert.equal(await playground.text(".details .graph"), "{1(_X)}");
    },
  );

  await t.test("goes on through an endless program, as far as one asks", async () => {
    await playground.write("let rec count n = count ({Log} (n + 1));\ncount 0");
    await playground.button("Last step").click();
    await playground.click("Stop");
    assert.equal(await playground.text(".counter"), "1 of 200+");
    await playground.panel.getByRole("slider").press("End");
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
    await playground.selectWord("concat", 1);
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
    await playground.selectWord("dlist_append");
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

  await t.test("a rule without a type is not checked, and gets no tick", async () => {
    const dlist = "type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};\n";
    await playground.write(`${dlist}rule oops {Cons(4, _T, _H)} -> {Cons(5, _H, _T)};`);
    assert.equal(await playground.text("#status"), "No errors, 1 rule not checked");
    assert.match(await playground.text(".words"), /^Not checked.*rule name : type/s);
    assert.equal(await page.getByText("✓").count(), 0);
    await playground.write(`${dlist}rule {A} -> {B}; let one = 1;`);
    assert.deepEqual(await page.locator(".lgt-verdict").allTextContents(), ["◇", "?"]);
    await playground.write(`${dlist}rule fine : dlist {Cons(4, _T, _H)} -> {Cons(5, _T, _H)};`);
    assert.equal(await playground.text("#status"), "✓ Well typed");
    assert.match(await playground.text(".caption"), /^Proved fine keeps dlist/);
  });

  await t.test("each rule of a proof has its meaning written out", async () => {
    for (const name of ["append", "paper/skip-list"]) {
      await playground.openExample(name);
      await playground.view("Proofs");
      const explained = await panel.locator(".key dt").allTextContents();
      const rules = await panel.locator(".proof .rule").allTextContents();
      assert.ok(name !== "append" || rules.length > 3);
      assert.deepEqual(
        rules.filter((rule) => !explained.some((start) => rule.startsWith(start))),
        [],
      );
    }
  });

  await t.test("of two counterexamples, the chosen one is shown", async () => {
    await playground.write(
      "type t(_X) = {A(_X)};\nlet bad (n : int) : t =\n  if n = 0 then {First(_X)}\n  else {Second(_X)};",
    );
    const shown = async () =>
      (await playground.labels()).filter((word) => /^(First|Second)$/.test(word));
    await page.locator("#problems button").nth(1).click();
    await playground.rest();
    assert.deepEqual(await shown(), ["Second"]);
    await playground.click("Counterexample 1");
    assert.deepEqual(await shown(), ["First"]);
    await page.mouse.click(...(await playground.word("Second")));
    await playground.rest();
    assert.deepEqual(await shown(), ["Second"]);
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
  await playground.enter(playground.panel.getByRole("textbox"), "box<string>");
  await playground.click("Value 1");
  assert.match(await sample(), /^\{Box\(".*", _X\)\}$/);
  await playground.enter(playground.panel.getByRole("textbox"), "nothing");
  assert.match(await playground.text(".words"), /nothing cannot be shown/);

  await playground.write('import "std/list";\nlet empty : list<int> = {Nil(_X)};');
  await playground.selectWord("list", 1);
  await playground.button("Value 2").waitFor();
  assert.match(await playground.text(".caption"), /^list<int> Its rules/);
});
