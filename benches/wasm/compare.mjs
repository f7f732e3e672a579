// Checks that each build gives the tokens of logos, and prints its speed as a ratio to that of logos.
// It takes a folder with the builds, and with an input for each grammar.

import assert from "node:assert";
import { readFileSync } from "node:fs";

const GRAMMARS = ["c", "json", "python", "toml"];
const BUILDS = ["logos", "words", "simd128"];
const ROUNDS = 41;

const read = (name) => readFileSync(`${process.argv[2]}/${name}`);
const load = (name) => new WebAssembly.Instance(new WebAssembly.Module(read(`${name}.wasm`))).exports;
const builds = BUILDS.map(load);

function setText(text) {
  for (const build of builds) {
    const address = build.reserve(text.length);
    new Uint8Array(build.memory.buffer, address, text.length).set(text);
    build.accept();
  }
}

function check(grammar, text) {
  setText(text);
  const [expected, ...hashes] = builds.map((build) => build[grammar]());
  assert.deepEqual(hashes, [expected, expected], `${grammar} differs on ${text.length} bytes`);
  return expected;
}

function ratios(grammar) {
  const times = builds.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    builds.forEach((build, index) => {
      const start = performance.now();
      build[grammar]();
      times[index].push(performance.now() - start);
    });
  }
  const [peer, ...ours] = times.map((list) => list.sort((a, b) => a - b)[ROUNDS >> 1]);
  return ours.map((time) => peer / time);
}

const print = (name, row) => console.log(`| ${name} | ${row.map((it) => it.toFixed(2)).join(" | ")} |`);
console.log("| grammar | by words | with `simd128` |\n|---|--:|--:|");
const rows = GRAMMARS.map((grammar) => {
  const text = read(grammar);
  // The end of the text falls on each lane of a block.
  for (let length = 0; length < 300; length++) check(grammar, text.subarray(0, length));
  assert.notEqual(check(grammar, text), 0, `the input of ${grammar} has no tokens`);
  const row = ratios(grammar);
  print(grammar, row);
  return row;
});
const mean = (column) => rows.reduce((product, row) => product * row[column], 1) ** (1 / rows.length);
print("geometric mean", [mean(0), mean(1)]);
