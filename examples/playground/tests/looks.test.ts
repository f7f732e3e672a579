/** Themes and widths. `SCREENSHOTS` can name a folder for a picture of each. */

import assert from "node:assert/strict";
import { join } from "node:path";
import { type Driver, pageTest } from "./driver.ts";

async function showPath(it: Driver, picture: string): Promise<void> {
  await it.tab("DFA");
  await it.page.waitForSelector("#graph svg");
  await it.token("if").click();
  const folder = process.env.SCREENSHOTS;
  if (folder) await it.page.screenshot({ path: join(folder, `${picture}.png`), fullPage: true });
}

/** From 0 for black to 1 for white. A canvas reads a colour in any notation. */
async function brightness(it: Driver, selector: string, property: string): Promise<number> {
  const colour = await it.style(it.page.locator(selector).first(), property);
  return it.page.evaluate((fillStyle) => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    if (!canvas) throw new Error("there is no canvas");
    Object.assign(canvas, { fillStyle }).fillRect(0, 0, 1, 1);
    return (
      canvas
        .getImageData(0, 0, 1, 1)
        .data.slice(0, 3)
        .reduce((a, b) => a + b) /
      (3 * 255)
    );
  }, colour);
}

for (const colorScheme of ["light", "dark"] as const) {
  pageTest(
    `the ${colorScheme} theme has text that stands out`,
    async (it) => {
      await showPath(it, colorScheme);
      const ground = await brightness(it, "section", "background-color");
      assert.equal(ground < 0.5, colorScheme === "dark");
      for (const [selector, property] of [
        ["#grammar .cm-line", "color"],
        ["#input .token", "color"],
        ["#input .error", "color"],
        ["#graph text", "fill"],
        ["#graph .edge path", "stroke"],
      ] as const) {
        assert(Math.abs((await brightness(it, selector, property)) - ground) > 0.4, selector);
      }
    },
    { colorScheme },
  );
}

pageTest(
  "on a phone each pane has the whole width, and the page does not jump",
  async (it) => {
    await showPath(it, "phone");
    assert.equal(await it.page.evaluate(() => document.documentElement.scrollWidth), 360);
    for (const pane of await it.page.locator("section").all()) {
      const { width = 0, height = 0 } = (await pane.boundingBox()) ?? {};
      assert(width > 320 && height > 100);
    }
    await it.tab("Tokens");
    const row = it.page.locator("#list .row", { hasText: "Assign" }).first();
    await it.page.locator("#list").scrollIntoViewIfNeeded();
    const top = await it.page.locator("#list").boundingBox();
    await row.tap();
    assert.equal(await it.text("#details .headline"), 'Assign "="');
    await it.page.evaluate(() => new Promise(requestAnimationFrame));
    const moved = await it.page.locator("#list").boundingBox();
    assert(top && moved && Math.abs(moved.y - top.y) < 100);
  },
  { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true },
);
