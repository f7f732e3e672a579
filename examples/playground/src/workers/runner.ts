/** Gives work to a worker, and replaces one that fails or takes too long. */

import { MOST_SECONDS } from "../limits.ts";
import type { Reply } from "../protocol.ts";

export type Failure = "timeout" | "crash" | "unavailable";
export type Outcome<A> = { value: A } | { failure: Failure };

export class Runner<Q, A> {
  #worker: Worker | null = null;

  constructor(private readonly script: string) {}

  /** The previous run must have ended. */
  run(request: Q): Promise<Outcome<A>> {
    const isReady = this.#worker !== null;
    const worker = this.#worker ?? new Worker(this.script, { type: "module" });
    return new Promise((resolve) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const finish = (outcome: Outcome<A>, keepsWorker = false) => {
        clearTimeout(timer);
        if (!keepsWorker) worker.terminate();
        this.#worker = keepsWorker ? worker : null;
        resolve(outcome);
      };
      // The clock starts only now, so that a slow download is not taken for a slow grammar.
      const begin = () => {
        timer = setTimeout(() => finish({ failure: "timeout" }), MOST_SECONDS * 1000);
        worker.postMessage(request);
      };
      worker.onerror = () => finish({ failure: "unavailable" });
      worker.onmessage = ({ data }: MessageEvent<Reply<A>>) => {
        if (data.type === "ready") begin();
        else if (data.type === "done") finish({ value: data.value }, !data.isWornOut);
        else finish({ failure: "crash" });
      };
      if (isReady) begin();
    });
  }
}
