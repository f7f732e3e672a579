/** Reads the packed items of an answer. */

import type { ItemTable, Path, Range, Reason } from "./protocol.ts";

/** A token, a skip or an error. */
export interface Item extends Reason {
  index: number;
  from: number;
  to: number;
  bytes: Range;
  line: number;
  column: number;
  text: string;
  path: Path;
}

type Row = [number, number, number, number, number, number, number, number];
const ROW_LENGTH: Row["length"] = 8;

export class Items {
  static readonly NONE = new Items({ rows: new Uint32Array(), reasons: [], paths: [] }, "");

  constructor(
    private readonly table: ItemTable,
    readonly input: string,
  ) {}

  get length(): number {
    return this.table.rows.length / ROW_LENGTH;
  }

  get(index: number): Item | undefined {
    if (index < 0 || index >= this.length) return undefined;
    const row = [...this.table.rows.subarray(index * ROW_LENGTH, (index + 1) * ROW_LENGTH)] as Row;
    const [from, to, start, end, line, column] = row;
    const [reason, path] = [this.table.reasons[row[6]], this.table.paths[row[7]]];
    if (!reason || !path) return undefined;
    const text = this.input.slice(from, to);
    return { ...reason, index, from, to, bytes: [start, end], line, column, text, path };
  }

  /** The indices of the items of one kind. */
  indicesOf(kind: Reason["kind"]): number[] {
    const { rows, reasons } = this.table;
    const indices: number[] = [];
    for (let index = 0; index < this.length; index++) {
      if (reasons[rows[index * ROW_LENGTH + 6] ?? -1]?.kind === kind) indices.push(index);
    }
    return indices;
  }

  /** The items that overlap or touch a range, without the pieces, which other items cover. */
  *touching(from: number, to: number): Generator<Item> {
    for (let item = this.get(this.#firstEndingAt(from)); item; item = this.get(item.index + 1)) {
      if (item.kind === "piece") continue;
      if (item.from > to) return;
      yield item;
    }
  }

  /** The item that has the character after `offset`, or at the end of the input the last with text. */
  at(offset: number): Item | undefined {
    const near = [...this.touching(offset, offset)];
    return near.findLast((item) => item.from < item.to) ?? near[0];
  }

  #firstEndingAt(offset: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.table.rows[middle * ROW_LENGTH + 1] ?? 0) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
