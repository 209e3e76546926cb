// Errors, hovering, completion and formatting; and the value that follows the text.
import assert from "node:assert/strict";
import { test } from "node:test";
import { useBrowser } from "./browser.js";

const visit = useBrowser();

test("errors appear and go as one types", async (t) => {
  const playground = await visit(t);
  const { page } = playground;
  await playground.write('let twice (n : int) = n * 2;\nlet s = "🌳🌳"; twise 21');
  assert.equal(await playground.text("#status"), "✗ 1 error");
  assert.equal(await playground.text(".cm-lintRange-error"), "twise");
  assert.match(
    await playground.text("#problems"),
    /error\[scope\].*twise.*line 2.*did you mean twice/s,
  );
  assert.match(await playground.text(".stale-note"), /last value/);

  await page.locator("#problems button").click();
  await playground.press("Delete", "Delete", "Delete", "Delete", "t", "w", "i", "c");
  assert.equal(await playground.text("#status"), "✓ Well typed");
  assert.equal(await page.locator(".cm-lintRange-error, #problems li").count(), 0);
  assert.equal(await playground.value(), "{42(_X)}");
  assert.deepEqual(await playground.labels(), ["42", "_X"]);
});

test("the editor helps", async (t) => {
  const playground = await visit(t);
  const { page } = playground;

  await t.test("hovering shows an inferred type and the comment", async () => {
    await playground.write("% Doubles.\nlet twice (n : int) = n * 2;\ntwice 21");
    await page.mouse.move(...(await playground.word("twice", 1)));
    assert.match(await playground.text(".lgt-symbol"), /^twice : .*int.* -> int.*Doubles\.$/s);
    await page.mouse.move(0, 0);
  });

  await t.test("kinds of token have colours of their own", async () => {
    await playground.write('% c\nlet x = {A("s", _X)}; x');
    const colours = await playground.editor
      .locator("span")
      .evaluateAll((spans) =>
        spans.map((span) => [span.textContent, getComputedStyle(span).color]),
      );
    const ofTokens = ["% c", "let", "x", "A", '"s"', "_X"].map((token) =>
      new Map(colours).get(token),
    );
    assert.equal(new Set(ofTokens.filter(Boolean)).size, 6);
  });

  await t.test("imported names are completed", async () => {
    await playground.write('import "std/list";\nlist_lengt');
    await playground.press("Escape", "Control+Space");
    const option = page.getByRole("option", { name: "list_length" });
    await option.click();
    assert.equal(await playground.source(), 'import "std/list";\nlist_length');
  });

  await t.test("Tab takes a completion, and Enter does not", async () => {
    const start = 'import "std/list";\nlist_lengt';
    for (const [key, ending] of [
      ["Tab", "h"],
      ["Enter", "\n"],
    ]) {
      await playground.write(start);
      await playground.press("Escape", "Control+Space");
      await page.getByRole("option", { name: "list_length" }).waitFor();
      await playground.press(key);
      assert.equal(await playground.source(), start + ending);
    }
  });

  await t.test("formatting can be undone, and leaves a syntax error alone", async () => {
    await playground.write("let   x={A( 1,_X )} ;\nx\n");
    await playground.click("Format");
    assert.equal(await playground.source(), "let x = {A(1, _X)};\nx\n");
    await playground.editor.focus();
    await playground.press("Control+z");
    assert.equal(await playground.source(), "let   x={A( 1,_X )} ;\nx\n");
    await playground.write("let   x=");
    await playground.click("Format");
    assert.equal(await playground.source(), "let   x=");
    assert.match(await playground.text("#notice"), /syntax error/);
    await playground.write("let   x=1;");
    assert.doesNotMatch(await page.locator("#notice").textContent(), /syntax error/);
  });
});

test("what a program prints is shown as text", async (t) => {
  const playground = await visit(t);
  await playground.write('import "std/io"; (io_print_line "<b>é</b>"; io_print "two"; 1)');
  assert.equal(await playground.value(), "{1(_X)}");
  assert.deepEqual(await playground.page.locator(".logs .graph").allTextContents(), [
    "<b>é</b>\ntwo",
  ]);
});

test("the value view says what came of the run", async (t) => {
  const playground = await visit(t);
  await playground.write("{Log} 1 + {Log} 2");
  assert.deepEqual(await playground.page.locator(".logs .graph").allTextContents(), [
    "{1(_X)}",
    "{2(_X)}",
  ]);
  assert.equal(await playground.value(), "{3(_X)}");

  await playground.write("let zero = 0 in 7 / zero");
  assert.match(await playground.text(".words"), /The run failed.*error\[runtime\].*zero/s);
  assert.match((await playground.marked.allTextContents()).join(""), /\//);

  await playground.write("let x = 1;");
  assert.match(await playground.text(".words"), /Nothing to run/);

  await playground.write("rule {A(_X)} -> {B(_X)};\n{Pair(A, A, _X)}");
  assert.equal(await playground.value(), "{Pair(B, B, _X)}");
});

test("a result is shown only for the text that gave it", async (t) => {
  const playground = await visit(t);
  const { page, panel } = playground;
  await playground.write("6 * 7");
  // Each line of Log costs the size of the list, so the limit on steps is out of reach.
  await playground.paste(
    "let rec grow xs[_X] = let ys[_X] = {Log} xs in grow {Cons(0, ys, _X)};\ngrow {Nil(_X)}",
  );
  await panel.getByText("and more: see Log points").waitFor();
  await panel.getByText("Running…").waitFor();
  assert.equal(await panel.locator(".result .graph, .frame .drawing").count(), 0);
  await page.evaluate(() => window.passTimeLimits());
  await playground.rest();
  assert.match(await playground.text(".words"), /^No value after 5 seconds/);

  await playground.write("6 * 7");
  await playground.view("Steps");
  await playground.click("Log points");
  await playground.paste("let rec spin n = spin n;\nspin 0");
  await panel.getByText("Running…").waitFor();
  await page.evaluate(() => window.passTimeLimits());
  await playground.rest();
  assert.match(await playground.text(".words"), /^Nothing more after 5 seconds/);
});

test("until the check is done, each view says that it is of an earlier text", async (t) => {
  const playground = await visit(t, "#example=append");
  const { page } = playground;
  await page.evaluate(() => (Worker.prototype.postMessage = () => {}));
  await playground.paste("6 * 7");
  for (const name of ["Proofs", "Value", "Steps", "Types"]) {
    await page.getByRole("tab", { name }).click();
    assert.match(await playground.text(".stale-note"), /earlier text/, name);
  }
});
