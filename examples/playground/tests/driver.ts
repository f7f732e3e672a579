/** Serves the built page, and drives it in the Chromium that `CHROMIUM` names or that is on the path. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { serve } from "../scripts/server.ts";

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
assert(executablePath, "install chromium, or set CHROMIUM to its path");

const browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
const { server, url } = await serve(0);
after(async () => {
  await browser.close();
  server.close();
});

/** An enum with these variants, which start on line 4. */
export function lexer(variants: string, options = 'diagnostics, skip " +"'): string {
  return `#[derive(maxmunch::Lexer)]\n#[lexer(${options})]\nenum Token {\n${variants}\n}`;
}

export const WORDS = lexer('#[token("if")] If,\n#[regex("[a-z]+")] Name,');

export class Driver {
  constructor(readonly page: Page) {}

  async open(fragment = ""): Promise<void> {
    // Between two fragments, a browser would not load the page again.
    if (fragment) await this.page.goto("about:blank");
    await this.page.goto(url + fragment);
    await this.settled();
  }

  async settled(): Promise<void> {
    await this.page.waitForSelector('#panes[aria-busy="false"]');
  }

  /** Pastes a text over all that the editor holds, without waiting for the answer. */
  async paste(editor: "Enum" | "Input", text: string): Promise<void> {
    const content = this.page.getByRole("textbox", { name: editor });
    await content.press("ControlOrMeta+a");
    await content.evaluate((target, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  async enter(texts: { grammar?: string; input?: string }): Promise<void> {
    if (texts.grammar !== undefined) await this.paste("Enum", texts.grammar);
    if (texts.input !== undefined) await this.paste("Input", texts.input);
    await this.settled();
  }

  async sample(name: string): Promise<void> {
    await this.page.getByLabel("Sample").selectOption(name);
    await this.settled();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
  }

  async text(selector: string): Promise<string> {
    return this.page.locator(selector).innerText();
  }

  async texts(selector: string): Promise<string[]> {
    return this.page.locator(selector).allTextContents();
  }

  /** Each coloured token of the input, as `Name:text`. */
  async tokens(): Promise<string[]> {
    return this.page
      .locator("#input .token:not(.badge)")
      .evaluateAll((all) => all.map((it) => `${it.getAttribute("title")}:${it.textContent}`));
  }

  token(text: string): Locator {
    return this.page.locator("#input").getByText(text, { exact: true }).first();
  }

  async style(target: Locator, property: string): Promise<string> {
    return target.evaluate((it, name) => getComputedStyle(it).getPropertyValue(name), property);
  }
}

/** A test on a fresh page. It also fails if the page throws, logs an error or asks another server. */
export function pageTest(
  name: string,
  body: (driver: Driver) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(name, async () => {
    const context = await browser.newContext({
      viewport: { width: 1200, height: 760 },
      ...options,
    });
    const page = await context.newPage();
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(url) || faults.push(request.url()));
    try {
      const driver = new Driver(page);
      await driver.open();
      await body(driver);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
