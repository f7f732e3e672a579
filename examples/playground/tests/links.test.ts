/** Links, and texts that look like markup. */

import assert from "node:assert/strict";
import { toFragment } from "../src/link.ts";
import { lexer, pageTest, WORDS } from "./driver.ts";

pageTest(
  "a copied link brings back the enum and the input",
  async (it) => {
    await it.enter({ grammar: WORDS, input: "if ü&#%" });
    await it.page.getByRole("button", { name: "Copy link" }).click();
    await it.page.getByText("The link is copied.").waitFor();
    const link = await it.page.evaluate(() => navigator.clipboard.readText());
    await it.open(new URL(link).hash);
    assert.equal((await it.texts("#grammar .cm-line")).join("\n"), WORDS);
    assert.deepEqual(await it.texts("#input .cm-line"), ["if ü&#%"]);
    assert.deepEqual(await it.tokens(), ["If:if"]);
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("a reload keeps the work", async (it) => {
  await it.enter({ input: "kept" });
  await it.page.waitForURL(/#./);
  await it.page.reload();
  await it.settled();
  assert.deepEqual(await it.tokens(), ["Name:kept"]);
});

pageTest("a link that is damaged or unpacks to too much gets a message", async (it) => {
  const good = await toFragment({ grammar: WORDS, input: "if", lexer: 0 });
  const huge = await toFragment({ grammar: WORDS, input: "a".repeat(5e6), lexer: 0 });
  for (const fragment of [good.slice(0, -9), "#%%", huge]) {
    await it.open(fragment);
    assert.match(await it.text("#notice"), /damaged or too large/);
    assert((await it.tokens()).includes("Let:let"));
  }
});

const MARKUP = '<b id="made">x</b>';

pageTest("markup in a link stays text in each view", async (it) => {
  // The symbols of these rules are the labels of edges, and would end a label that was not quoted.
  const variants = [
    `#[token(r#"${MARKUP}"#)] Tag,`,
    String.raw`#[regex(r#"\\"\][&<>]"#)] Quote,`,
    `#[lexer(invalid("!", message = r#"${MARKUP}"#))] #[token("?")] Mark,`,
  ];
  const grammar = lexer(variants.join("\n"));
  await it.open(await toFragment({ grammar, input: `${MARKUP}!`, lexer: 0 }));
  assert.deepEqual(await it.tokens(), [`Tag:${MARKUP}`]);
  assert((await it.text("#input-status")).includes(MARKUP));
  assert((await it.text("#details")).includes(MARKUP));
  await it.tab("Report");
  assert.match(await it.text("#report"), /<b id=/);
  await it.tab("DFA");
  await it.page.waitForSelector("#graph svg");
  const labels = await it.texts("#graph .edge text");
  for (const symbol of ["<", '"', "&", "\\"]) assert(labels.join("").includes(symbol), symbol);
  const tags = await it.page
    .locator("#graph svg *")
    .evaluateAll((all) => all.map((part) => part.tagName));
  assert.deepEqual(new Set(tags), new Set(["g", "title", "ellipse", "text", "path", "polygon"]));
  assert.equal(await it.page.locator("#made, b").count(), 0);
});

pageTest("markup that is typed stays text in a mistake", async (it) => {
  await it.enter({ grammar: lexer('#[token("<b>")] A, #[token("<b>")] B,') });
  assert.match((await it.texts("#grammar .remark")).join(), /<b>/);
  assert.equal(await it.page.locator("b").count(), 0);
});
