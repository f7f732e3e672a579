/** The grammars that the page offers, each with an input. It opens on the first. */

import abbGrammar from "../samples/abb.rs";
import abbInput from "../samples/abb.txt";
import firstGrammar from "../samples/first.rs";
import firstInput from "../samples/first.txt";
import indentationGrammar from "../samples/indentation.rs";
import indentationInput from "../samples/indentation.txt";
import jsonGrammar from "../samples/json.rs";
import jsonInput from "../samples/json.txt";
import logosGrammar from "../samples/logos.rs";
import logosInput from "../samples/logos.txt";
import modesGrammar from "../samples/modes.rs";
import modesInput from "../samples/modes.txt";

interface Sample {
  name: string;
  grammar: string;
  input: string;
}

export const SAMPLES: readonly [Sample, ...Sample[]] = [
  { name: "Keywords and names", grammar: firstGrammar, input: firstInput },
  { name: "JSON", grammar: jsonGrammar, input: jsonInput },
  { name: "Indentation", grammar: indentationGrammar, input: indentationInput },
  { name: "Modes", grammar: modesGrammar, input: modesInput },
  { name: "A grammar for logos", grammar: logosGrammar, input: logosInput },
  { name: "(a|b)*abb", grammar: abbGrammar, input: abbInput },
];
