import { HubError } from '../../errors.js';
import type { Clock } from '../../ports/clock.js';
import type { Fetch } from '../../ports/fetch.js';
import { redactUrl } from '../../toolkit/fetch-bytes.js';

/** A request that a {@link ScriptedFetch} received. */
export interface FetchCall {
  /** The URL, as given. */
  readonly url: string;
  /** The options, as given. */
  readonly init: RequestInit;
}

/** A `Response`, an `Error` to reject with, text, data to send as JSON, or a function that gives one of them. */
export type ScriptedReply = string | object | ((call: FetchCall) => unknown);

/** Options of {@link ScriptedFetch.on}. */
export interface ReplyOptions {
  /** Milliseconds on the virtual clock before the reply. */
  readonly delay?: number;
  /** How many requests it answers. All, by default. */
  readonly times?: number;
}

interface Route {
  readonly url: string | RegExp;
  readonly reply: ScriptedReply;
  readonly delay: number;
  left: number;
}

async function toResponse(reply: ScriptedReply, call: FetchCall): Promise<Response> {
  const given: unknown =
    typeof reply === 'function' ? await (reply as (call: FetchCall) => unknown)(call) : reply;
  if (given instanceof Error) throw given;
  if (given instanceof Response) return given.clone();
  return typeof given === 'string' ? new Response(given) : Response.json(given ?? null);
}

/** A network that answers only what it was told to. Nothing leaves the process. */
export class ScriptedFetch {
  /** Every request so far, the oldest first. */
  readonly calls: FetchCall[] = [];
  readonly #clock: Clock;
  readonly #routes: Route[] = [];

  /** Delays are measured on `clock`. */
  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Answers an exact URL, or those that match a pattern. The newest script that fits wins. */
  on(url: string | RegExp, reply: ScriptedReply, options: ReplyOptions = {}): this {
    this.#routes.unshift({ url, reply, delay: options.delay ?? 0, left: options.times ?? Infinity });
    return this;
  }

  /** The port. It honours `signal`, and rejects an unscripted URL with `UNSCRIPTED_FETCH`. */
  readonly fetch: Fetch = (url, init = {}) =>
    new Promise((resolve, reject) => {
      const call = { url, init };
      const { signal } = init;
      this.calls.push(call);
      signal?.throwIfAborted();
      const route = this.#take(url);
      const answer = (): void =>
        void toResponse(route.reply, call)
          .then(resolve, reject)
          .finally(() => signal?.removeEventListener('abort', abort));
      const timer = route.delay > 0 ? this.#clock.setTimeout(answer, route.delay) : undefined;
      const abort = (): void => {
        this.#clock.clearTimeout(timer);
        reject(signal?.reason as Error);
      };
      signal?.addEventListener('abort', abort);
      if (timer === undefined) answer();
    });

  #take(asked: string): Route {
    const route = this.#routes.find(
      ({ url, left }) => left > 0 && (typeof url === 'string' ? url === asked : asked.search(url) >= 0),
    );
    if (!route) {
      const message = `No reply is scripted for ${redactUrl(asked)}. Add one with hub.network.on(url, reply).`;
      throw new HubError('UNSCRIPTED_FETCH', message);
    }
    route.left--;
    return route;
  }
}
