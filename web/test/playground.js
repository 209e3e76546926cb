// What a user does with the page, and sees on it.
import { readFile } from "node:fs/promises";

export const IS_FIREFOX = process.env.LGT_BROWSER === "firefox";

function isAtRest() {
  return (
    !document.body.hasAttribute("data-checking") &&
    document.querySelector("#stop").ariaDisabled === "true"
  );
}

// Firefox's driver tells of no downloads, so there the file is taken as the page offers it.
async function offeredFile(button) {
  const { createObjectURL } = URL;
  let blob, name;
  URL.createObjectURL = (given) => createObjectURL((blob = given));
  HTMLAnchorElement.prototype.click = function () {
    name = this.download;
  };
  button.click();
  URL.createObjectURL = createObjectURL;
  return { name, svg: await blob.text() };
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
    await this.editor.evaluate((content, text) => {
      const paste = new Event("paste", { bubbles: true, cancelable: true });
      content.dispatchEvent(Object.assign(paste, { clipboardData: { getData: () => text } }));
    }, text);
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

  // Firefox's driver makes no double clicks.
  async selectWord(text, nth) {
    await this.page.mouse.click(...(await this.word(text, nth)), {
      clickCount: IS_FIREFOX ? 1 : 2,
    });
    if (IS_FIREFOX) {
      await this.page.keyboard.press("Control+d");
    }
  }

  /** Of a program that is short enough to be wholly in sight. */
  async source() {
    return (await this.page.locator(".cm-line").allTextContents()).join("\n");
  }

  text(selector) {
    return this.page.locator(`${selector}:visible`).first().innerText();
  }

  title() {
    return this.page.locator("#title").inputValue();
  }

  /** Types into a field in place of its text, and presses Enter. */
  async enter(field, text) {
    await field.press("Control+a");
    await field.pressSequentially(text);
    await this.press("Enter");
  }

  /** Another tab of the same browser. */
  async newTab() {
    const other = new Playground(await this.page.context().newPage(), this.address, this.faults);
    await other.go();
    return other;
  }

  /** Whether all of an element lies within another, and within the window. */
  async isInSight(locator, holder = this.panel.locator(".frame")) {
    const [inner, outer] = [await locator.boundingBox(), await holder.boundingBox()];
    const { width, height } = this.page.viewportSize();
    return (
      inner.x >= Math.max(outer.x, 0) - 1 &&
      inner.y >= Math.max(outer.y, 0) - 1 &&
      inner.x + inner.width <= Math.min(outer.x + outer.width, width) + 1 &&
      inner.y + inner.height <= Math.min(outer.y + outer.height, height) + 1
    );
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
    if (IS_FIREFOX) {
      return this.button("Download as SVG").evaluate(offeredFile);
    }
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
