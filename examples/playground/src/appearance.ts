/** How an item looks, wherever it is shown. */

import type { Item } from "./items.ts";

/** The style sheet has as many. */
const COLOURS = 8;
const LONGEST_SHOWN = 60;

export function classOf({ kind, variant }: Item): string {
  return variant === null ? kind : `${kind} colour-${variant % COLOURS}`;
}

/** An error's own sentence, or else why it is there. */
export function wordsOf({ sentence, about }: Item): string {
  return sentence ?? about;
}

/** Its text in quotes, with escapes for what could not be seen. */
export function quoted({ bytes, text }: Item): string {
  if (text === "") return bytes[0] < bytes[1] ? "part of a character" : "no text";
  return JSON.stringify(text.slice(0, LONGEST_SHOWN)) + (text.length > LONGEST_SHOWN ? "…" : "");
}
