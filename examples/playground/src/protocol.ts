/** What the page and its workers tell each other. The folder `wasm` writes the answers. */

/** A start and an end in UTF-16 units, as the editors count. */
export type Range = readonly [from: number, to: number];

export interface Request {
  grammar: string;
  /** The index of the enum, if the grammar has several. */
  lexer: number;
  input: string;
}

/** A mistake or a warning. One about the whole file has no range. */
export interface Remark {
  message: string;
  range: Range | null;
}

/** Why an item is there. */
export interface Reason {
  /** A piece is a match of `more`, whose text a later item holds too. */
  kind: "token" | "skip" | "piece" | "error";
  variant: number | null;
  name: string;
  about: string;
  /** What an error says, if the grammar has `diagnostics`. */
  sentence: string | null;
  beaten: string[];
  /** In the grammar. */
  rule: Range | null;
  hasCallback: boolean;
  hasFields: boolean;
  hasGuard: boolean;
}

/** A way through the minimal DFA. An item that no match made has no states. */
export interface Path {
  first: number | null;
  last: number | null;
  edges: [from: number, to: number][];
}

export interface ItemTable {
  /** For each item: from, to, first byte, end byte, line, column, reason and path. */
  rows: Uint32Array;
  reasons: Reason[];
  paths: Path[];
}

export interface Lexed {
  status: "lexed";
  remarks: Remark[];
  lexers: string[];
  report: string;
  dot: string;
  stateCount: number;
  positions: [position: number, rule: string, symbols: string, followpos: string | null][];
  hasMorePositions: boolean;
  items: ItemTable;
}

export type Answer = Lexed | { status: "mistakes"; remarks: Remark[] };

/** A worker says that it is ready, and then replies once to each request. */
export type Reply<T> =
  { type: "ready" } | { type: "done"; value: T; isWornOut: boolean } | { type: "failed" };
