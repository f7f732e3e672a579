/** Runs maxmunch-codegen. */

import type { Answer, Request } from "../protocol.ts";
import { replyWith, startWorker } from "./reply.ts";

interface Exports extends WebAssembly.Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  respond(): number;
  address(): number;
}

/** The module keeps the text and some tables of each grammar, and its memory never shrinks. */
const MOST_MEMORY = 256 << 20;

startWorker(async () => {
  const { instance } = await WebAssembly.instantiateStreaming(fetch("maxmunch.wasm"));
  const wasm = instance.exports as Exports;
  // Addresses are unsigned, but arrive as signed numbers.
  const bytesAt = (address: number, length: number) =>
    new Uint8Array(wasm.memory.buffer, address >>> 0, length);

  const answer = ({ grammar, lexer, input }: Request): Answer => {
    // Rust has no lone surrogates. Their replacement is as long, so the offsets stay right.
    const json = JSON.stringify([grammar.toWellFormed(), lexer, input.toWellFormed()]);
    const request = new TextEncoder().encode(json);
    bytesAt(wasm.reserve(request.length), request.length).set(request);
    const length = wasm.respond();
    const parsed = JSON.parse(new TextDecoder().decode(bytesAt(wasm.address(), length)));
    // The page gets a typed array in one copy, but would read a plain one number by number.
    if (parsed.items) parsed.items.rows = Uint32Array.from(parsed.items.rows);
    return parsed;
  };
  replyWith(answer, () => wasm.memory.buffer.byteLength > MOST_MEMORY);
});
