// A queue's entries: one stored value for each hit, under a number that gives its place. Changes happen one
// after another, so a burst holds one file open and a crash leaves no gap in the order.

import type { ExtensionStorage } from '../storage/extension-storage.js';
import { isRecord } from './is-record.js';

export interface StoredHit<Hit> {
  readonly hit: Hit;
  readonly queuedAt: number;
  readonly failures: number;
}

const VERSION = 1;
const DIGITS = 16;

const isCleared = (value: unknown): value is { below: number } =>
  isRecord(value) && value.version === VERSION && Number.isSafeInteger(value.below);

export class HitStore<Hit> {
  readonly #storage: ExtensionStorage;
  readonly #prefix: string;
  readonly #isHit: ((value: unknown) => boolean) | undefined;
  #next = 0;
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(storage: ExtensionStorage, name: string, isHit?: (value: unknown) => boolean) {
    this.#storage = storage;
    this.#prefix = `${name}.`;
    this.#isHit = isHit;
  }

  /** The places of the stored hits, oldest first. Finishes a clearing that a crash cut short. */
  async load(): Promise<number[]> {
    const below = (await this.#storage.get(`${this.#prefix}cleared`, isCleared))?.below ?? 0;
    const places = await this.#removeBelow(below);
    this.#next = Math.max(below, (places[places.length - 1] ?? -1) + 1);
    return places;
  }

  read(place: number): Promise<StoredHit<Hit> | undefined> {
    return this.#storage.get(
      this.#keyOf(place),
      (value): value is StoredHit<Hit> =>
        isRecord(value) &&
        value.version === VERSION &&
        typeof value.queuedAt === 'number' &&
        typeof value.failures === 'number' &&
        (this.#isHit?.(value.hit) ?? true),
    );
  }

  async append(entry: StoredHit<Hit>): Promise<number> {
    const place = this.#next++;
    await this.write(place, entry);
    return place;
  }

  write(place: number, entry: StoredHit<Hit>): Promise<void> {
    return this.#inTurn(() => this.#storage.set(this.#keyOf(place), { version: VERSION, ...entry }));
  }

  remove(place: number): Promise<void> {
    return this.#inTurn(() => this.#storage.remove(this.#keyOf(place)));
  }

  /** One write voids every hit so far, so that none comes back if the removals are cut short. */
  clear(): Promise<void> {
    const below = this.#next;
    return this.#inTurn(async () => {
      try {
        await this.#storage.set(`${this.#prefix}cleared`, { version: VERSION, below });
      } finally {
        // A full disk refuses the write, but still allows these.
        await this.#removeBelow(below);
      }
    });
  }

  async settled(): Promise<void> {
    await this.#lastChange;
  }

  /** Returns the places that remain. */
  async #removeBelow(limit: number): Promise<number[]> {
    const places = (await this.#storage.keys()).flatMap((key) => {
      const place = Number(key.slice(this.#prefix.length));
      return Number.isSafeInteger(place) && key === this.#keyOf(place) ? [place] : [];
    });
    for (const place of places) if (place < limit) await this.#storage.remove(this.#keyOf(place));
    return places.filter((place) => place >= limit);
  }

  #keyOf(place: number): string {
    return this.#prefix + String(place).padStart(DIGITS, '0');
  }

  #inTurn(change: () => Promise<void>): Promise<void> {
    const result = this.#lastChange.then(change);
    this.#lastChange = result.catch(() => undefined);
    return result;
  }
}
