// node tools/screenshots.js FOLDER: each view, at both widths and in both themes, to look at.
import { join } from "node:path";
import { DESKTOP, launch, PHONE } from "../test/browser.js";

const SCENES = {
  first: (page) => page.openExample("first-graph"),
  value: (page) => page.openExample("paper/leaf-linked-tree"),
  proof: (page) => page.openExample("append"),
  counterexample: (page) => page.openExample("wrong/crossed-leaves"),
  types: (page) => page.openExample("paper/skip-list").then(() => page.view("Types")),
  async steps(page) {
    await page.openExample("paper/pop");
    await page.click("Step forward");
    await page.click("Step forward");
  },
  error: (page) =>
    page.view("Value").then(() => page.write("let twice (n : int) = n * 2;\n\ntwise 21")),
  key: (page) => page.openExample("paper/skip-list").then(() => page.click("Key")),
  gallery: (page) => page.press("Escape").then(() => page.click("Examples")),
  help: (page) => page.press("Escape").then(() => page.click("Help")),
};

const browser = await launch();
for (const [device, options] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
  for (const colorScheme of ["light", "dark"]) {
    const playground = await browser.visit("", { ...options, colorScheme });
    for (const [name, arrange] of Object.entries(SCENES)) {
      await arrange(playground);
      await playground.page.screenshot({
        path: join(process.argv[2], `${name}-${device}-${colorScheme}.png`),
      });
    }
    playground.faults.forEach((fault) => console.error(fault));
  }
}
await browser.close();
