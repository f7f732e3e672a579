/** Asks the lexer's worker, and falls back on the last grammar that worked. */

import { isTooLarge, MOST_KILOBYTES, MOST_SECONDS } from "./limits.ts";
import type { Answer, Lexed, Remark, Request } from "./protocol.ts";
import { type Failure, Runner } from "./workers/runner.ts";

export interface Result {
  request: Request;
  lexed: Lexed;
}

export interface Analysis {
  /** Whether the request's own grammar gave the result. The remarks are then warnings. */
  isGood: boolean;
  remarks: Remark[];
  /** It is always for the request's input. */
  result: Result | null;
}

const FAILURES: Record<Failure, string> = {
  timeout: `This took more than ${MOST_SECONDS} seconds, and was stopped.`,
  crash: "maxmunch could not finish this in the browser. The enum may nest too deeply.",
  unavailable: "The lexer could not be loaded. Check the connection, and reload the page.",
};

export class Analyser {
  readonly #runner = new Runner<Request, Answer>("lexer.worker.js");
  #lastGood: Result | null = null;

  async analyse(request: Request): Promise<Analysis> {
    const answer = await this.#ask(request);
    const { remarks } = answer;
    if (answer.status === "lexed") {
      this.#lastGood = { request, lexed: answer };
      return { isGood: true, remarks, result: this.#lastGood };
    }
    return { isGood: false, remarks, result: await this.#withLastGood(request) };
  }

  async #withLastGood({ grammar, input }: Request): Promise<Result | null> {
    const last = this.#lastGood;
    if (!last || last.request.input === input) return last;
    // This very pair has just failed, and would only take as long again.
    if (last.request.grammar === grammar) return null;
    const request = { ...last.request, input };
    const answer = await this.#ask(request);
    if (answer.status !== "lexed") return null;
    this.#lastGood = { request, lexed: answer };
    return this.#lastGood;
  }

  async #ask(request: Request): Promise<Answer> {
    if (isTooLarge(request.grammar)) return refusal(`The enum is over ${MOST_KILOBYTES} kB.`);
    const outcome = await this.#runner.run(request);
    return "value" in outcome ? outcome.value : refusal(FAILURES[outcome.failure]);
  }
}

function refusal(message: string): Answer {
  return { status: "mistakes", remarks: [{ message, range: null }] };
}
