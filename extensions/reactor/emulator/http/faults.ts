import { isRecord, requireArgument } from '../../../../core/toolkit/index.js';
import { Refusal } from '../model/refusal.js';
import { errorReply, gatewayReply, type Reply } from './reply.js';

/** One request, without its headers or body. */
export interface EmulatorRequest {
  /** In upper case. */
  readonly method: string;
  /** Without the query. */
  readonly path: string;
  /** Decoded, such as `{ 'page[size]': '100' }`. Empty for a token request. */
  readonly query: Readonly<Record<string, string>>;
  /** Absent until the request is answered, and for good if it is dropped. */
  readonly status?: number;
}

/** What goes wrong with one request. */
export interface InjectedFault {
  /** The status to answer with. Default 500. */
  readonly status?: number;
  /** Added to the answer, such as `{ 'retry-after': '2' }`. */
  readonly headers?: Readonly<Record<string, string>>;
  /** A string is sent as it is, and anything else as JSON. By default, an error that fits the status. */
  readonly body?: unknown;
  /** Cuts the connection instead of answering. */
  readonly drop?: boolean;
  /** Lets the request take effect first, so that only its answer is lost. */
  readonly after?: boolean;
}

/** Ways to make the emulator misbehave. All are off while `undefined`. */
export interface EmulatorFaults {
  /** Holds every request for this long. */
  latencyMs?: number;
  /** Answers 429, with `Retry-After`, to API requests beyond this many in each window. */
  rateLimit?: {
    /** How many pass in one window. */
    readonly requests: number;
    /** The window's length. */
    readonly perMs: number;
  };
  /** Answers 503 to every nth API request, before it takes effect. 1 is an outage. */
  failEvery?: number;
  /** How long the tokens issued from now on last. Normally a day. */
  tokenLifetimeMs?: number;
  /** Makes the builds started from now on end as `failed`. */
  failBuilds?: boolean;
  /** Sees every request first, those for tokens too. Return a fault to inject it, or a promise to hold the request. */
  intercept?: (request: EmulatorRequest) => InjectedFault | undefined | Promise<InjectedFault | undefined>;
}

export const isDuration = (value: unknown): boolean =>
  typeof value === 'number' && value >= 0 && value < 2 ** 31;

const CHECKS: Record<keyof EmulatorFaults, [expected: string, accepts: (value: unknown) => boolean]> = {
  latencyMs: ['a number of milliseconds', isDuration],
  rateLimit: [
    '{ requests, perMs }',
    (value) => isRecord(value) && isDuration(value.requests) && isDuration(value.perMs),
  ],
  failEvery: ['a whole number', (value) => Number.isInteger(value) && isDuration(value)],
  tokenLifetimeMs: ['a number of milliseconds', isDuration],
  failBuilds: ['true or false', (value) => typeof value === 'boolean'],
  intercept: ['a function', (value) => typeof value === 'function'],
};

export function checkFaults(faults: unknown): void {
  requireArgument(isRecord(faults), 'faults must be an object, such as { latencyMs: 50 }.');
  for (const [name, value] of Object.entries(faults)) {
    requireArgument(
      Object.hasOwn(CHECKS, name),
      `"${name}" is not a fault. Use ${Object.keys(CHECKS).join(', ')}.`,
    );
    const [expected, accepts] = CHECKS[name as keyof EmulatorFaults];
    requireArgument(value === undefined || accepts(value), `faults.${name} must be ${expected}.`);
  }
}

export function faultReply({ status = 500, headers, body }: InjectedFault): Reply {
  const usual =
    status === 429
      ? gatewayReply('429050', 'Too many requests')
      : errorReply(new Refusal(status, 'injected-fault', 'The emulator was told to fail this request.'));
  return { status, headers: { ...usual.headers, ...headers }, body: body ?? usual.body };
}

/** Counts API requests, and says when `rateLimit` or `failEvery` strikes. */
export class FaultSchedule {
  #window: { limit?: object; end: number; used: number } = { end: 0, used: 0 };
  #sinceFailure = 0;

  constructor(private readonly faults: EmulatorFaults) {}

  next(): InjectedFault | undefined {
    const { rateLimit: limit, failEvery } = this.faults;
    const now = Date.now();
    if (limit) {
      if (limit !== this.#window.limit || now >= this.#window.end) {
        this.#window = { limit, end: now + limit.perMs, used: 0 };
      }
      if (++this.#window.used > limit.requests) {
        return {
          status: 429,
          headers: { 'retry-after': String(Math.ceil((this.#window.end - now) / 1000)) },
        };
      }
    }
    if (failEvery && ++this.#sinceFailure < failEvery) return undefined;
    this.#sinceFailure = 0;
    return failEvery ? { status: 503 } : undefined;
  }
}
