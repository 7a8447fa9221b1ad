// Carries lines to the server, one request at a time. Only a server that answers quickly is waited for by
// a Node process that has nothing else to do. server/ingest.ts is the other end.

import type { ExtensionApi, TimerHandle } from '../../../core/index.js';
import { backoffDelay, fetchBytes, messageOf, requireArgument } from '../../../core/toolkit/index.js';
import { Backlog, type Batch } from './backlog.js';

const GATHER_MS = 50;
const QUICK_MS = 500;
/** For a request, and for all that is left at shutdown. */
const PATIENCE_MS = 2000;
const BACKOFF = { initialMs: 250, maxMs: 5000 };
/** Characters held: enough for a burst of 100,000 events, and far fewer when nobody answers. */
const HELD = { reachable: 64_000_000, unreachable: 4_000_000 };
/** One failure may be the app's own doing, as when it was too busy to read the answer. */
const FAILURES_UNTIL_UNREACHABLE = 2;
const STATUS = { begun: 201, damaged: 400, wrongKey: 403, replaced: 409, tooLarge: 413 };

export interface LinkEvents {
  onReachable(isReachable: boolean): void;
  /** The server lacks part of the session: `lost` lines never reached it, or it has restarted. */
  onGap(lost: number): void;
}

export function ingestUrlOf(address: unknown): string {
  const pattern = /^(http:\/\/(?:127\.0\.0\.1|localhost)(?::\d{1,5})?)\/?#key=([\w-]+)$/;
  const [, origin, key] = (typeof address === 'string' && pattern.exec(address.trim())) || [];
  requireArgument(
    origin !== undefined && key !== undefined,
    'Inspector needs the whole address that "eventhub inspect" prints, as in ' +
      "Inspector.with({ url: 'http://127.0.0.1:PORT/#key=KEY' }).",
  );
  return `${origin}/ingest?key=${key}`;
}

export class Link {
  readonly #api: ExtensionApi;
  readonly #url: string;
  readonly #events: LinkEvents;
  readonly #backlog = new Backlog(HELD.reachable);
  readonly #abort = typeof AbortController === 'function' ? new AbortController() : undefined;
  #header: string | undefined;
  /** Sent again unchanged until it is taken, so that the server can tell a repeat by its number. */
  #batch: Batch | undefined;
  #number = 1;
  #failures = 0;
  #isQuick = true;
  #phase: 'open' | 'closing' | 'closed' = 'open';
  #isDue = false;
  #timer: TimerHandle;
  #sending: Promise<void> | undefined;
  #lastComplaint = '';

  constructor(api: ExtensionApi, url: string, events: LinkEvents) {
    this.#api = api;
    this.#url = `${url}&session=${api.clock.now().toString(36)}${Math.random().toString(36).slice(2)}`;
    this.#events = events;
  }

  /** The first line is the header. */
  write(line: string): void {
    if (this.#phase !== 'open') return;
    if (this.#header === undefined) this.#header = line;
    else this.#backlog.add(line);
    this.#sendIn(GATHER_MS);
  }

  /** Sends what is left, until a request fails or patience ends. */
  async close(): Promise<void> {
    if (this.#phase === 'closed') return;
    const { clock } = this.#api;
    this.#phase = 'closing';
    clock.clearTimeout(this.#timer);
    const late = new Promise((resolve) => (this.#timer = clock.setTimeout(() => resolve(null), PATIENCE_MS)));
    await Promise.race([this.#flush(), late]);
    this.#end();
    this.#warnOfLoss(this.#backlog.lost + (this.#batch?.lines.length ?? 0));
  }

  get #hasMore(): boolean {
    return this.#phase !== 'closed' && (this.#batch !== undefined || !this.#backlog.isEmpty);
  }

  async #flush(): Promise<void> {
    await this.#sending;
    while (this.#hasMore) {
      await this.#send();
      if (this.#failures) return;
    }
  }

  #end(): void {
    this.#phase = 'closed';
    this.#api.clock.clearTimeout(this.#timer);
    this.#abort?.abort();
    this.#backlog.limitTo(0);
  }

  #sendIn(ms: number): void {
    if (this.#isDue || this.#phase !== 'open') return;
    this.#isDue = true;
    const send = (): void => {
      this.#sending = this.#send().then(() => {
        this.#isDue = false;
        if (this.#hasMore) this.#sendIn(this.#failures ? backoffDelay(this.#failures, BACKOFF) : 0);
      });
    };
    this.#timer = this.#api.clock.setTimeout(send, ms, { background: !this.#isQuick });
  }

  async #send(): Promise<void> {
    const { clock } = this.#api;
    const began = clock.now();
    const { lines } = (this.#batch ??= this.#backlog.take() ?? { lines: [], characters: 0 });
    try {
      // Plain text needs no preflight in a browser.
      const { response } = await fetchBytes(this.#api, `${this.#url}&batch=${this.#number}`, {
        method: 'POST',
        headers: { 'content-type': 'text/plain' },
        body: (this.#header ?? '') + lines.join(''),
        timeoutMs: PATIENCE_MS,
        maxBytes: 10_000,
        signal: this.#abort?.signal,
      });
      this.#isQuick = clock.now() - began < QUICK_MS;
      this.#answered(response, lines.length);
    } catch (error) {
      this.#failed(`${messageOf(error)} Is "eventhub inspect" running?`);
    }
  }

  #answered({ ok, status }: Response, count: number): void {
    if (status === STATUS.replaced) {
      this.#api.log.warn('The inspector now shows a newer hub, so this one has stopped sending.');
      this.#end();
      this.#events.onReachable(false);
    } else if (status === STATUS.wrongKey) {
      this.#failed('The inspector refuses the key. Use the address that it printed last.');
    } else if (ok || status === STATUS.damaged || status === STATUS.tooLarge) {
      if (!ok) this.#backlog.lost += count;
      this.#taken(ok, status === STATUS.begun && this.#number > 1);
    } else this.#failed(`The inspector answered ${status}. Check its address.`);
  }

  #taken(isAccepted: boolean, hasRestarted: boolean): void {
    this.#batch = undefined;
    this.#number++;
    this.#failures = 0;
    this.#lastComplaint = '';
    this.#backlog.limitTo(HELD.reachable);
    if (this.#phase !== 'open') return;
    this.#events.onReachable(true);
    const { lost } = this.#backlog;
    if (!isAccepted || !(lost || hasRestarted)) return;
    this.#warnOfLoss(lost);
    this.#events.onGap(lost);
    // After the report, so that a state too large to send is not reported for ever.
    this.#backlog.lost = 0;
  }

  #warnOfLoss(lost: number): void {
    if (lost) this.#api.log.warn(`${lost} entries never reached the inspector.`);
  }

  #failed(complaint: string): void {
    this.#isQuick = false;
    if (++this.#failures < FAILURES_UNTIL_UNREACHABLE || this.#phase !== 'open') return;
    if (complaint !== this.#lastComplaint) this.#api.log.warn(complaint);
    this.#lastComplaint = complaint;
    this.#backlog.limitTo(HELD.unreachable);
    this.#events.onReachable(false);
  }
}
