/** Grammars and inputs that are large, slow or too much. */

import assert from "node:assert/strict";
import { MOST_BYTES } from "../src/limits.ts";
import { lexer, pageTest, WORDS } from "./driver.ts";

pageTest("the largest input is lexed whole, and drawn only where it is seen", async (it) => {
  for (const unit of ["if a b\n ", "if a b  "]) {
    const input = `${unit.repeat(MOST_BYTES / 8).slice(0, -2)} z`;
    await it.enter({ grammar: WORDS.replace('" +"', '"[ \\n]+"'), input });
    assert.equal(await it.text("#input-status"), "38,401 tokens, 0 errors.");
    await it.page.locator("#list").press("End");
    assert.match(await it.text("#details"), /bytes 102399\.\.102400/);
    await it.page.locator("#input .picked", { hasText: "z" }).waitFor();
    assert((await it.page.locator("#panes *").count()) < 10_000);
  }
});

pageTest("one byte more gets a message", async (it) => {
  await it.enter({ grammar: WORDS, input: `${"ä".repeat(MOST_BYTES / 2)}a` });
  assert.match(await it.text("#input-status"), /The input is over 100 kB/);
  assert.deepEqual(await it.texts("#list .row"), []);
  await it.page.getByRole("button", { name: "Copy link" }).click();
  await it.page.getByText("This is too large for a link.").waitFor();
  await it.enter({ input: "if" });
  assert.deepEqual(await it.tokens(), ["If:if"]);
  await it.enter({ grammar: WORDS + "\n".repeat(MOST_BYTES) });
  assert.match(await it.text("#grammar-status"), /The enum is over 100 kB/);
});

pageTest("work that takes too long is stopped, and the page answers meanwhile", async (it) => {
  // Each token looks ahead to the end of the input.
  await it.enter({ grammar: lexer('#[regex("a", followed_by = "a*b")] A,'), input: "ab" });
  await it.paste("Input", `${"a".repeat(100_000)}b`);
  await it.tab("Report");
  assert(await it.page.locator("#report").isVisible());
  await it.settled();
  assert.match(await it.text("#grammar-status"), /took more than 5 seconds, and was stopped/);
  await it.enter({ input: "aab" });
  assert.deepEqual(await it.tokens(), ["A:a", "A:a"]);
});

pageTest("an overflow of the stack gets a message, and a fresh worker", async (it) => {
  const [before] = it.page.workers();
  await it.enter({ grammar: `const X: i8 = ${"-".repeat(90_000)}1;\n${WORDS}` });
  assert.match(await it.text("#grammar-status"), /could not finish this in the browser/);
  await it.enter({ grammar: WORDS, input: "if" });
  assert.deepEqual(await it.tokens(), ["If:if"]);
  assert.notEqual(it.page.workers().at(-1), before);
});

pageTest("a huge graph and a huge table each get a message", async (it) => {
  const grammar = lexer('#[regex("[ab]*a[ab]{8}")] A, #[regex("c{1200}")] C,');
  await it.enter({ grammar, input: "abbbbbbbb" });
  assert.deepEqual(await it.tokens(), ["A:abbbbbbbb"]);
  await it.tab("DFA");
  await it.page.getByText(/This DFA has \d{4} states, and the page draws up to 150/).waitFor();
  await it.tab("followpos");
  assert.equal(await it.text("#followpos .notice"), "Only the first 1000 positions are shown.");
});
