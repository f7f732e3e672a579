/** What the two editors show as someone types. */

import assert from "node:assert/strict";
import { lexer, pageTest, WORDS } from "./driver.ts";

pageTest("tokens are coloured by their variant as the input is typed", async (it) => {
  await it.enter({ grammar: WORDS, input: "one two " });
  await it.page.keyboard.type("if");
  await it.settled();
  assert.deepEqual(await it.tokens(), ["Name:one", "Name:two", "If:if"]);
  const colour = (text: string) => it.style(it.token(text), "color");
  assert.equal(await colour("one"), await colour("two"));
  assert.notEqual(await colour("one"), await colour("if"));
  await it.page.keyboard.type("fy");
  await it.settled();
  assert.equal((await it.tokens()).at(-1), "Name:iffy");
});

pageTest("an error is underlined, and has its sentence", async (it) => {
  await it.enter({ input: 'let a = "open' });
  const error = it.page.locator("#input .error");
  assert.equal(await error.textContent(), '"open');
  assert.equal(await it.style(error, "text-decoration-style"), "wavy");
  assert.match((await error.getAttribute("title")) ?? "", /unfinished string: expected `"`/);
  assert.match(await it.text("#input-status"), /3 tokens, 1 error\.\s+1:9: unfinished string/);
});

pageTest("places are right after characters of several bytes", async (it) => {
  const grammar = `\uFEFF// größe 😀\n${lexer('#[regex("[ä😀]+")] Odd, #[token("x")] X,')}`;
  await it.enter({ grammar, input: "ä😀 x\r" });
  assert.deepEqual(await it.tokens(), ["Odd:ä😀", "X:x"]);
  assert.match(await it.text("#input-status"), /1 error/);
  await it.token("x").click();
  assert.match(await it.text("#details"), /bytes 7\.\.8, at 1:4/);
  assert.equal((await it.texts("#grammar .picked")).join(""), '"x"');
});

pageTest("a lexer of bytes may split a character", async (it) => {
  await it.enter({ grammar: lexer('#[regex(b"(?s-u:.)")] Byte,', "utf8 = false"), input: "äb" });
  assert.deepEqual(await it.tokens(), ["Byte:ä", "Byte:b"]);
  assert.match(await it.text("#input-status"), /3 tokens/);
});

pageTest("a mistake stands at its line, and the last good enum stays in use", async (it) => {
  await it.enter({ grammar: WORDS, input: "if a" });
  await it.enter({ grammar: WORDS.replace('"if"', '"if", priorty = 3') });
  assert.equal((await it.texts("#grammar .underlined.mistake")).join(""), "priorty");
  assert.match(await it.text("#grammar .remark.mistake"), /did you mean `priority`/);
  const above = it.page.locator("#grammar .cm-line:has(+ .remark)");
  assert.equal(await above.textContent(), '#[token("if", priorty = 3)] If,');
  assert.match(await it.text("#grammar-status"), /last good enum.*\s+Line 4: /);
  assert.deepEqual(await it.tokens(), ["If:if", "Name:a"]);

  await it.enter({ input: "b if" });
  assert.deepEqual(await it.tokens(), ["Name:b", "If:if"]);
  await it.enter({ grammar: WORDS.replace("If", "When") });
  assert.deepEqual(await it.texts("#grammar .remark"), []);
  assert.deepEqual(await it.tokens(), ["Name:b", "When:if"]);
});

pageTest("a warning stands at its line, and the enum is used", async (it) => {
  await it.enter({ grammar: lexer('#[token("a")] A,\n#[token("[0-9]+")] B,'), input: "a" });
  const above = it.page.locator("#grammar .cm-line:has(+ .remark.warning)");
  assert.equal(await above.textContent(), '#[token("[0-9]+")] B,');
  assert.match(await it.text("#grammar-status"), /1 warning\.\s+Line 5: /);
  assert.deepEqual(await it.tokens(), ["A:a"]);
});

pageTest("a file without a lexer, broken Rust and an include each get a message", async (it) => {
  await it.enter({ grammar: "struct Nothing;" });
  assert.match(await it.text("#grammar-status"), /there is no lexer in this file/);
  await it.enter({ grammar: "enum" });
  assert.match(await it.text("#grammar .remark"), /end of input/);
  await it.enter({ grammar: lexer('#[token("a")] A,', 'include = "more.rules"') });
  assert.match(await it.text("#grammar .remark"), /the playground has no files to include/);
});

pageTest("one of several enums can be chosen", async (it) => {
  const other = lexer('#[regex("[a-z]")] Letter,').replace("Token", "Other");
  await it.enter({ grammar: `${WORDS}\n${other}`, input: "if" });
  assert.deepEqual(await it.tokens(), ["If:if"]);
  await it.page.getByLabel("The enum to lex with").selectOption("Other");
  await it.settled();
  assert.deepEqual(await it.tokens(), ["Letter:i", "Letter:f"]);
});

const SAMPLES: [name: string, token: string, summary: string][] = [
  ["Keywords and names", "Name:iffy", "20 tokens, 2 errors."],
  ["JSON", "Number:1.896e1", "21 tokens, 0 errors."],
  ["Indentation", "While:while", "30 tokens, 0 errors."],
  ["Modes", "Content:, a + here is only text.", "18 tokens, 0 errors."],
  ["A grammar for logos", "Kilograms:KG", "10 tokens, 0 errors."],
  ["(a|b)*abb", "Match:babaabb", "1 token, 0 errors."],
];

pageTest("the page opens on a sample, and each sample works", async (it) => {
  assert((await it.tokens()).includes("Let:let"));
  const names = SAMPLES.map(([name]) => name);
  assert.deepEqual(await it.texts("#sample option:enabled"), names);
  for (const [name, token, summary] of SAMPLES) {
    await it.sample(name);
    assert.match(await it.text("#grammar-status"), /^\d+ states, 0 warnings\.$/, name);
    assert.equal(await it.text("#input-status .summary"), summary, name);
    assert((await it.tokens()).includes(token), name);
  }
});

pageTest("statements may follow the enum, as in the manual", async (it) => {
  const rules = '#[token("a")] A,\n#[token("[0-9]+")] B,';
  await it.enter({ grammar: `${lexer(rules)}\nlet lex = Token::lexer("a");`, input: "a" });
  const above = it.page.locator("#grammar .cm-line:has(+ .remark.warning)");
  assert.equal(await above.textContent(), '#[token("[0-9]+")] B,');
  assert.deepEqual(await it.tokens(), ["A:a"]);
});
