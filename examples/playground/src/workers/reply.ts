/** The worker's side of a `Runner`. */

import type { Reply } from "../protocol.ts";

/** Replies to each request with the result of `work`. A worker that is worn out gets replaced. */
export function replyWith<Q, A>(work: (request: Q) => A, isWornOut = () => false): void {
  const send = (reply: Reply<A>) => postMessage(reply);
  addEventListener("message", ({ data }: MessageEvent<Q>) => {
    try {
      send({ type: "done", value: work(data), isWornOut: isWornOut() });
    } catch {
      send({ type: "failed" });
    }
  });
  send({ type: "ready" });
}

/** Runs `start`, and turns its failure into the worker's `error` event, which a rejection is not. */
export function startWorker(start: () => Promise<void>): void {
  start().catch(reportError);
}
