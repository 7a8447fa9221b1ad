// The embedded outbox's dead letters: one stored value for each, under a number that gives its age.

import type { ExtensionStorage } from '../../../core/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import type { DeadLetter } from './outbox.js';
import { isDeadLetter } from './policy.js';

const VERSION = 1;
const PREFIX = 'dead-letters.';
const DIGITS = 16;

const isStored = (value: unknown): value is { letter: DeadLetter } =>
  isRecord(value) && value.version === VERSION && isDeadLetter(value.letter);

export class DeadLetterStore {
  readonly #storage: ExtensionStorage;
  /** Storage keys by webhook id, oldest first. */
  readonly #keys = new Map<string, string>();
  #next = 0;

  private constructor(storage: ExtensionStorage) {
    this.#storage = storage;
  }

  static async open(storage: ExtensionStorage): Promise<DeadLetterStore> {
    const store = new DeadLetterStore(storage);
    for (const key of (await storage.keys()).sort()) {
      const place = Number(key.slice(PREFIX.length));
      if (!key.startsWith(PREFIX) || !Number.isSafeInteger(place)) continue;
      store.#next = place + 1;
      const stored = await storage.get(key, isStored);
      if (stored) store.#keys.set(stored.letter.webhook.id, key);
    }
    return store;
  }

  /** The ids of the webhooks, oldest first. */
  ids(): string[] {
    return [...this.#keys.keys()];
  }

  async get(id: string): Promise<DeadLetter | undefined> {
    const key = this.#keys.get(id);
    return key === undefined ? undefined : (await this.#storage.get(key, isStored))?.letter;
  }

  /** Replaces a letter with the same id, which a crash may have left both here and in the queue. */
  async put(letter: DeadLetter): Promise<void> {
    const key = this.#keys.get(letter.webhook.id) ?? PREFIX + String(this.#next++).padStart(DIGITS, '0');
    await this.#storage.set(key, { version: VERSION, letter });
    this.#keys.set(letter.webhook.id, key);
  }

  async remove(id: string): Promise<void> {
    const key = this.#keys.get(id);
    if (key !== undefined) await this.#storage.remove(key);
    this.#keys.delete(id);
  }
}
