// At most one hit is in flight, and it leaves storage only after it was delivered or given up.

import { HubError, requireArgument } from '../errors.js';
import { copyValue } from '../events/data.js';
import type { TimerHandle } from '../ports/clock.js';
import { quote } from '../text.js';
import { backoffDelay } from './backoff.js';
import type { HitFailure, HitQueueOptions, HitQueuePorts } from './hit-queue-options.js';
import { HitStore } from './hit-store.js';

/**
 * Delivers JSON values in order, one at a time, and keeps them across restarts. Delivery is at least once:
 * a hit that was in flight when the process ended is sent again.
 */
export class HitQueue<Hit> {
  readonly #ports: HitQueuePorts;
  readonly #options: HitQueueOptions<Hit>;
  readonly #name: string;
  readonly #maxHits: number;
  readonly #store: HitStore<Hit>;
  /** Replaced by `clear`, which is how work that began earlier learns that it is void. */
  #line = { places: [] as number[], writing: 0 };
  #paused = true;
  #closed = false;
  #busy = false;
  #faults = 0;
  #timer: TimerHandle;
  #inFlight: AbortController | undefined;

  private constructor(ports: HitQueuePorts, options: HitQueueOptions<Hit>) {
    const { name = 'hits', maxHits = 10_000, send, isHit } = options;
    requireArgument(typeof send === 'function', 'A hit queue needs a "send" function.');
    requireArgument(Number.isInteger(maxHits) && maxHits > 0, '"maxHits" must be a whole number above 0.');
    this.#ports = ports;
    this.#options = options;
    this.#name = name;
    this.#maxHits = maxHits;
    this.#store = new HitStore(ports.storage, name, isHit);
  }

  /** Opens a queue with the hits that an earlier run left. It starts paused. */
  static async open<Hit>(ports: HitQueuePorts, options: HitQueueOptions<Hit>): Promise<HitQueue<Hit>> {
    const queue = new HitQueue(ports, options);
    queue.#line.places = await queue.#store.load();
    return queue;
  }

  /** How many hits wait, counting the one in flight and those still being written. */
  get size(): number {
    return this.#line.places.length + this.#line.writing;
  }

  /**
   * Adds a copy of `hit` at the end. Once this resolves, the hit is stored.
   *
   * @throws `QUEUE_FULL`, `QUEUE_CLOSED`, `INVALID_DATA` or `STORAGE_FAILED`.
   */
  async add(hit: Hit): Promise<void> {
    if (this.#closed) throw new HubError('QUEUE_CLOSED', `The queue ${quote(this.#name)} is closed.`);
    if (this.size >= this.#maxHits) {
      throw new HubError(
        'QUEUE_FULL',
        `The queue ${quote(this.#name)} has reached its limit of ${this.#maxHits} hits, and refused a new one. ` +
          'Find out why they are not being delivered, or raise "maxHits".',
      );
    }
    const entry = { hit: copyValue(hit, 'hit') as Hit, queuedAt: this.#ports.clock.now(), failures: 0 };
    const line = this.#line;
    line.writing++;
    try {
      line.places.push(await this.#store.append(entry));
    } finally {
      line.writing--;
    }
    this.#pump();
  }

  /** Starts or continues delivery. A retry that is waiting keeps its time. */
  resume(): void {
    this.#paused = false;
    this.#pump();
  }

  /** Lets the hit in flight finish, and keeps the rest. */
  pause(): void {
    this.#paused = true;
  }

  /** Drops every hit added so far, and aborts the one in flight. Resolves once they have left storage. */
  clear(): Promise<void> {
    this.#line = { places: [], writing: 0 };
    this.#interrupt();
    return this.#store.clear();
  }

  /** Stops for good, and keeps the hits for the next run. Resolves once the writes begun have ended. */
  close(): Promise<void> {
    this.#closed = true;
    this.#interrupt();
    return this.#store.settled();
  }

  #interrupt(): void {
    this.#ports.clock.clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#inFlight?.abort();
  }

  #pump(): void {
    const line = this.#line;
    const [head] = line.places;
    if (head === undefined || this.#busy || this.#paused || this.#closed || this.#timer !== undefined) return;
    const isVoid = (): boolean => this.#closed || line !== this.#line;
    this.#busy = true;
    void this.#deliver(head, isVoid)
      .catch((error: unknown) => {
        // Storage or a hook failed, which is no reason to lose the hit.
        if (!isVoid()) this.#ports.reportError(error);
        return backoffDelay(++this.#faults);
      })
      .then((wait) => {
        this.#busy = false;
        if (wait !== undefined && !isVoid()) this.#wait(wait);
        this.#pump();
      });
  }

  #wait(ms: number): void {
    const wake = (): void => {
      this.#timer = undefined;
      this.#pump();
    };
    this.#timer = this.#ports.clock.setTimeout(wake, ms, { background: true });
  }

  /** Tries the first hit once. Returns the milliseconds to wait if it has to be tried again. */
  async #deliver(place: number, isVoid: () => boolean): Promise<number | undefined> {
    const entry = await this.#store.read(place);
    if (isVoid() || this.#paused) return undefined;
    if (entry) {
      const { hit, queuedAt } = entry;
      const number = entry.failures + 1;
      this.#inFlight = typeof AbortController === 'function' ? new AbortController() : undefined;
      try {
        await this.#options.send(hit, { number, queuedAt, signal: this.#inFlight?.signal });
      } catch (error) {
        if (isVoid()) return undefined;
        const wait = await this.#judge({ hit, error, failures: number, queuedAt });
        if (wait !== null) {
          if (!isVoid()) await this.#store.write(place, { hit, queuedAt, failures: number });
          return wait;
        }
      } finally {
        this.#inFlight = undefined;
      }
    }
    if (!isVoid()) this.#line.places.shift();
    this.#faults = 0;
    if (!this.#closed) await this.#store.remove(place);
    return undefined;
  }

  async #judge(failure: HitFailure<Hit>): Promise<number | null> {
    const { retry, onGiveUp } = this.#options;
    const wait = retry ? retry(failure) : backoffDelay(failure.failures);
    if (wait !== null) {
      requireArgument(wait >= 0, '"retry" must return milliseconds, or null to give up.');
      return wait;
    }
    if (onGiveUp) await onGiveUp(failure);
    else this.#ports.reportError(failure.error);
    return null;
  }
}
