// What a user does with the page, and sees on it.
import { readFile } from "node:fs/promises";

function isAtRest() {
  return (
    !document.body.hasAttribute("data-checking") &&
    document.querySelector("#stop").ariaDisabled === "true"
  );
}

export class Playground {
  constructor(page, address, faults) {
    Object.assign(this, { page, address, faults });
    this.panel = page.locator("[role=tabpanel]:visible");
    this.picture = this.panel.locator(".frame .drawing");
    this.editor = page.locator(".cm-content");
    this.marked = page.locator(".lgt-highlight");
  }

  /** Loads the page anew. */
  async go(fragment = "") {
    await this.page.goto("about:blank");
    await this.page.goto(this.address + fragment);
    await this.rest();
  }

  async reload() {
    await this.page.reload();
    await this.rest();
  }

  /** Waits until the text is checked and no worker is busy. */
  async rest() {
    await this.page.waitForFunction(isAtRest);
  }

  /** Replaces the program, without waiting for what follows. */
  async paste(text) {
    await this.editor.focus();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  async write(text) {
    await this.paste(text);
    await this.rest();
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
    await this.rest();
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async click(name) {
    await this.button(name).click();
    await this.rest();
  }

  async view(name) {
    await this.page.getByRole("tab", { name }).click();
    await this.rest();
  }

  async openExample(name) {
    await this.button("Examples").click();
    await this.page.locator(`[data-example="${name}"] button`).click();
    await this.rest();
  }

  /** The `nth` token of the editor that is this word. */
  async word(text, nth = 0) {
    return this.editor.evaluate(
      (content, [text, nth]) => {
        const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
        const boxes = [];
        while (walker.nextNode()) {
          const node = walker.currentNode;
          const matches = node.data.startsWith("%")
            ? []
            : node.data.matchAll(new RegExp(`\\b${text}\\b`, "g"));
          for (const { index } of matches) {
            const range = new Range();
            range.setStart(node, index);
            range.setEnd(node, index + text.length);
            boxes.push(range.getBoundingClientRect());
          }
        }
        const { x, y, width, height } = boxes[nth];
        return [x + width / 2, y + height / 2];
      },
      [text, nth],
    );
  }

  /** Of a program that is short enough to be wholly in sight. */
  async source() {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  text(selector) {
    return this.page.locator(`${selector}:visible`).first().innerText();
  }

  value() {
    return this.text(".result .graph");
  }

  /** The words in the picture, or in a part of it, in sorted order. */
  async labels(part = "") {
    const words = await this.picture.locator(`${part} text`).allTextContents();
    return words.filter((word) => word.trim() && word !== "•").sort();
  }

  async download() {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button("Download as SVG").click(),
    ]);
    return {
      name: download.suggestedFilename(),
      svg: await readFile(await download.path(), "utf8"),
    };
  }
}
