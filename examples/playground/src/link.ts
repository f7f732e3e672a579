/** Packs a grammar and an input into the fragment of a link, which no server gets to see. */

import { MOST_BYTES } from "./limits.ts";
import type { Request } from "./protocol.ts";

/** JSON takes up to six bytes for one, and there are two texts. A short link could unpack to far more. */
const MOST_UNPACKED = 13 * MOST_BYTES;

export async function toFragment({ grammar, input, lexer }: Request): Promise<string> {
  const json = new Blob([JSON.stringify({ grammar, input, lexer })]);
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Returns `null` if the link is damaged or holds too much. */
export async function fromFragment(fragment: string): Promise<Request | null> {
  try {
    const binary = atob(fragment.slice(1).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
    const json = packed.stream().pipeThrough(new DecompressionStream("deflate"));
    const fields: Record<string, unknown> = await new Response(json.pipeThrough(limit())).json();
    const { grammar, input, lexer } = fields;
    if (typeof grammar !== "string" || typeof input !== "string") return null;
    // The module counts enums in 32 bits.
    return { grammar, input, lexer: typeof lexer === "number" ? lexer >>> 0 : 0 };
  } catch {
    return null;
  }
}

function limit(): TransformStream<Uint8Array, Uint8Array> {
  let total = 0;
  return new TransformStream({
    transform(chunk, stream) {
      total += chunk.length;
      if (total > MOST_UNPACKED) throw new RangeError("the link holds too much");
      stream.enqueue(chunk);
    },
  });
}
