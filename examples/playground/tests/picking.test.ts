/** Picking a token, and the tabs. */

import assert from "node:assert/strict";
import { lexer, pageTest, WORDS } from "./driver.ts";

const HEADLINE = "#details .headline";

pageTest("a click shows the span, the winner and the beaten, and marks the rule", async (it) => {
  await it.enter({ grammar: WORDS, input: "if iffy" });
  // The right edge of a token is nearer to the next one's start.
  const width = (await it.token("if").boundingBox())?.width ?? 0;
  await it.token("if").click({ position: { x: width - 2, y: 5 } });
  assert.deepEqual(await it.texts("#details dd"), [
    "bytes 0..2, at 1:1",
    '"if" on line 4',
    'Name ("[a-z]+" on line 5), which has priority 2, against 4',
  ]);
  assert.equal((await it.texts("#grammar .picked")).join(""), '"if"');
  await it.token("iffy").click();
  assert.match(await it.text("#details"), /If \("if" on line 4\), which matches only "if"/);
  assert.equal((await it.texts("#grammar .picked")).join(""), '"[a-z]+"');
  assert.deepEqual(await it.texts("#input .picked"), ["iffy"]);
});

pageTest("the keyboard alone picks tokens and reaches each tab", async (it) => {
  const press = async (...keys: string[]) => {
    for (const key of keys) await it.page.keyboard.press(key);
  };
  await it.enter({ grammar: WORDS, input: "if a" });
  await press("Home");
  assert.equal(await it.text(HEADLINE), 'If "if"');
  await press("ArrowRight", "ArrowRight");
  assert.equal(await it.text(HEADLINE), 'skip " "');
  await press("Tab", "Tab", "Enter");
  assert.equal(await it.text(HEADLINE), 'Name "a"');
  await press("Tab", "Tab", "Home", "ArrowDown");
  assert.deepEqual(await it.texts('#list [aria-selected="true"] span span'), ["skip"]);
  await press("Shift+Tab");
  for (const name of ["DFA", "followpos", "Report", "Tokens"]) {
    await press("ArrowRight");
    assert.equal(await it.page.getByRole("tabpanel").getAttribute("aria-label"), name);
  }
});

pageTest("skipped text and tokens without text can be seen and picked", async (it) => {
  await it.sample("Indentation");
  await it.token("# No line ends inside brackets.").click();
  assert.equal((await it.texts("#grammar .picked")).join(""), '"#.*"');
  const indents = it.page.locator('#input .badge[data-name="Indent"]');
  assert.equal(await indents.count(), 2);
  await indents.first().click();
  assert.equal(await it.text(HEADLINE), "Indent no text");
  assert.match(await it.text("#details"), /this line opens a block/);
  assert.equal((await it.texts("#grammar .picked")).join(""), "Indent");
  await it.page.locator('#input .badge[data-name="Newline"]').first().click();
  assert.equal(await it.text(HEADLINE), String.raw`Newline "\n"`);
});

pageTest("the pieces of a token are listed, and coloured as one", async (it) => {
  await it.enter({ grammar: lexer('#[token("b")] B,', 'more("a")'), input: "aab" });
  assert.deepEqual(await it.tokens(), ["B:aab"]);
  await it.page.locator("#list .row").nth(1).click();
  assert.equal(await it.text(HEADLINE), 'more "aa"');
});

pageTest("a callback or a guard is said not to have run", async (it) => {
  const variants = '#[token("a", check)] A, #[token("b", when = holds)] B, #[token("c")] C,';
  await it.enter({ grammar: lexer(variants), input: "a b c" });
  await it.token("a").click();
  assert.match(await it.text("#details"), /Its callback was not run/);
  await it.token("b").click();
  assert.match(await it.text("#details"), /Its guard was not run/);
  await it.token("c").click();
  assert.doesNotMatch(await it.text("#details"), /not run/);
});

pageTest("the DFA marks the path of the picked token", async (it) => {
  await it.enter({ grammar: WORDS, input: "if x" });
  await it.tab("DFA");
  await it.page.waitForSelector("#graph svg");
  await it.token("if").click();
  assert.deepEqual(await it.texts("#graph .edge.on-path text"), ["i", "f"]);
  assert.equal((await it.texts("#graph .node.on-path")).length, 3);
  assert.equal((await it.texts("#graph .path-end text")).at(-1), "If");
  const stroke = (edge: string) => it.style(it.page.locator(`${edge} path`).first(), "stroke");
  assert.notEqual(await stroke(".edge.on-path"), await stroke(".edge:not(.on-path)"));
  await it.token("x").click();
  assert.equal((await it.texts("#graph .edge.on-path")).length, 1);
  assert.equal((await it.texts("#graph .path-end text")).at(-1), "Name");
});

pageTest("the graph follows the picked token, and can be zoomed to fit", async (it) => {
  const liesInView = async (selector: string) => {
    const view = await it.page.locator(".viewer").boundingBox();
    const part = await it.page.locator(selector).boundingBox();
    assert(view && part);
    return part.y >= view.y - 1 && part.y + part.height <= view.y + view.height + 1;
  };
  await it.tab("DFA");
  await it.page.waitForSelector("#graph svg");
  for (const text of ["let", "42", ";", "=="]) {
    await it.token(text).click();
    assert(await liesInView(".path-end"), text);
  }
  assert(!(await liesInView("#graph svg")));
  await it.page.getByRole("button", { name: "Fit" }).click();
  assert(await liesInView("#graph svg"));
});

pageTest("the textbook's pattern has the textbook's followpos and DFA", async (it) => {
  await it.sample("(a|b)*abb");
  await it.tab("followpos");
  const column = (number: number) => it.texts(`#followpos td:nth-child(${number})`);
  assert.deepEqual(await column(3), ["a", "b", "a", "b", "b", "end"]);
  assert.deepEqual(await column(4), ["{1,2,3}", "{1,2,3}", "{4}", "{5}", "{6}", ""]);
  await it.tab("Report");
  assert.match(await it.text("#report"), /states: 4\n/);
  await it.tab("DFA");
  await it.page.waitForSelector("#graph svg");
  assert.equal((await it.texts("#graph .node:has(ellipse)")).length, 4);
});

pageTest("a conversion is said not to have run", async (it) => {
  await it.enter({ grammar: lexer('#[regex("[0-9]+")] Byte(u8),'), input: "300" });
  await it.page.getByRole("button", { name: "Next" }).click();
  assert.match(await it.text("#details"), /A conversion is taken to succeed/);
});
