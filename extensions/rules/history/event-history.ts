import { isRecord, requireArgument } from '../../../core/toolkit/index.js';
import { historyHash } from './hash.js';

/** One occurrence: the hash of its data, and its time in epoch milliseconds. */
export type HistoryEntry = readonly [hash: number, timestamp: number];

/** What history holds about some data. */
export interface HistoryResult {
  /** How often it occurred. */
  readonly count: number;
  /** The time of its first occurrence, or `null`. */
  readonly oldest: number | null;
  /** The time of its last occurrence, or `null`. */
  readonly newest: number | null;
}

/** Options of {@link EventHistory}. */
export interface EventHistoryOptions {
  /** The most occurrences kept: 10,000 by default. Past it, the one recorded first is forgotten. */
  readonly maxEntries?: number;
  /** What to start with, from {@link EventHistory.entries}. */
  readonly entries?: readonly HistoryEntry[];
}

/** How many of the sorted `times` come before the first that `isPast`. */
function countUntil(times: readonly number[], isPast: (time: number) => boolean): number {
  let low = 0;
  for (let high = times.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (isPast(times[middle] as number)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** When which data occurred, for `historical` conditions. It keeps hashes and times, never the data. */
export class EventHistory {
  readonly #maxEntries: number;
  /** Each hash's times, sorted. */
  readonly #times = new Map<number, number[]>();
  /** In the order of recording until it is full; from then on a ring that starts at `#first`. */
  readonly #ring: HistoryEntry[] = [];
  #first = 0;

  /** Lives in memory. The `Rules` extension stores its own. */
  constructor({ maxEntries = 10_000, entries = [] }: EventHistoryOptions = {}) {
    requireArgument(
      Number.isInteger(maxEntries) && maxEntries >= 1,
      'The size of event history must be a whole number, 1 or more.',
    );
    this.#maxEntries = maxEntries;
    for (const entry of entries) this.#add(entry);
  }

  /**
   * Notes that `data` occurred at `timestamp`, in epoch milliseconds.
   *
   * @param mask - The flattened keys that identify it; all of them by default.
   * @returns `false` if no value was left to identify it, so that nothing was noted.
   */
  record(data: object | null, timestamp: number = Date.now(), mask?: readonly string[] | null): boolean {
    requireArgument(data === null || isRecord(data), 'Event history records an object.');
    requireArgument(Number.isFinite(timestamp), 'Event history needs a time in epoch milliseconds.');
    const hash = historyHash(data, mask);
    if (hash !== 0) this.#add([hash, timestamp]);
    return hash !== 0;
  }

  /** The occurrences of exactly `data` from one time to another, both included. By default, all. */
  query(data: object, from = 0, to = Infinity): HistoryResult {
    const times = this.#times.get(historyHash(data)) ?? [];
    const start = countUntil(times, (time) => time >= from);
    const end = countUntil(times, (time) => time > to);
    if (end <= start) return { count: 0, oldest: null, newest: null };
    return { count: end - start, oldest: times[start] as number, newest: times[end - 1] as number };
  }

  /** All that is kept, as plain data, in the order of recording. */
  entries(): HistoryEntry[] {
    return [...this.#ring.slice(this.#first), ...this.#ring.slice(0, this.#first)];
  }

  #add(entry: HistoryEntry): void {
    if (this.#ring.length < this.#maxEntries) {
      this.#ring.push(entry);
    } else {
      this.#forget(this.#ring[this.#first] as HistoryEntry);
      this.#ring[this.#first] = entry;
      this.#first = (this.#first + 1) % this.#maxEntries;
    }
    const [hash, timestamp] = entry;
    const times = this.#times.get(hash) ?? [];
    const place = countUntil(times, (time) => time > timestamp);
    times.splice(place, 0, timestamp);
    this.#times.set(hash, times);
  }

  #forget([hash, timestamp]: HistoryEntry): void {
    const times = this.#times.get(hash) ?? [];
    times.splice(times.indexOf(timestamp), 1);
    if (times.length === 0) this.#times.delete(hash);
  }
}
