/** How much the page takes on. */

/** Of the grammar, and of the input. */
export const MOST_KILOBYTES = 100;
export const MOST_BYTES = MOST_KILOBYTES * 1024;

/** A worker that takes longer is stopped. */
export const MOST_SECONDS = 5;

/** Nobody could read a larger graph. */
export const MOST_STATES = 150;

export function isTooLarge(text: string): boolean {
  return text.length > MOST_BYTES || new TextEncoder().encode(text).length > MOST_BYTES;
}
