// Event history between runs. The key and shape are a stored format.

import type { Event, ExtensionApi } from '../../../core/index.js';
import { isRecord } from '../../../core/toolkit/index.js';
import { EventHistory, type HistoryEntry, historyHash } from '../history/index.js';

const KEY = 'history';
const VERSION = 1;

const isEntry = (entry: unknown): boolean =>
  Array.isArray(entry) && entry.length === 2 && entry.every((part) => typeof part === 'number');
const isStored = (value: unknown): value is { entries: HistoryEntry[] } =>
  isRecord(value) &&
  value.version === VERSION &&
  Array.isArray(value.entries) &&
  value.entries.every(isEntry);

/** Answers from memory, and writes behind: one write at a time, however many records come meanwhile. */
export class StoredHistory {
  current: EventHistory;
  readonly #api: ExtensionApi;
  readonly #maxEntries: number | undefined;
  #isRestored = false;
  #isUnsaved = false;
  #isFailing = false;
  #saving: Promise<void> | undefined;

  constructor(api: ExtensionApi, maxEntries: number | undefined) {
    this.#api = api;
    this.#maxEntries = maxEntries;
    this.current = new EventHistory({ maxEntries });
  }

  restore(): Promise<void> {
    return (this.#saving ??= this.#save());
  }

  record(data: object | null, timestamp: number, mask?: readonly string[] | null): boolean {
    if (!this.current.record(data, timestamp, mask)) return false;
    this.#isUnsaved = true;
    this.#saving ??= this.#save();
    return true;
  }

  /** Forgets events that are about to be played again, so that each sees only those before it. */
  rewind(events: readonly Event[]): void {
    const entries = this.current.entries();
    for (const { data, mask, timestamp } of events.filter((event) => event.mask)) {
      const hash = historyHash(data, mask);
      const place = entries.findIndex((entry) => entry[0] === hash && entry[1] === timestamp);
      if (place >= 0) entries.splice(place, 1);
    }
    this.#reset(entries);
  }

  /** Resolves once all is written, or has failed. */
  async saved(): Promise<void> {
    await this.#saving;
    if (this.#isUnsaved) await (this.#saving ??= this.#save());
  }

  #reset(entries: readonly HistoryEntry[]): void {
    this.current = new EventHistory({ maxEntries: this.#maxEntries, entries });
  }

  async #save(): Promise<void> {
    const { storage } = this.#api;
    try {
      // What could not be read must not be overwritten.
      if (!this.#isRestored) {
        const stored = await storage.get(KEY, isStored);
        this.#reset([...(stored?.entries ?? []), ...this.current.entries()]);
        this.#isRestored = true;
      }
      while (this.#isUnsaved) {
        this.#isUnsaved = false;
        await storage.set(KEY, { version: VERSION, entries: this.current.entries() });
      }
      this.#isFailing = false;
    } catch (error) {
      this.#isUnsaved ||= this.#isRestored;
      if (!this.#isFailing) this.#api.reportError(error);
      this.#isFailing = true;
    }
    this.#saving = undefined;
  }
}
