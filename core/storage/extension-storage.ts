// One extension's view of the storage port. Operations on a key take effect in call order, and text that
// cannot be read is moved aside before anything replaces it.

import { ignore } from '../contain.js';
import { HubError, messageOf } from '../errors.js';
import { copyValue } from '../events/data.js';
import type { Storage } from '../ports/storage.js';
import { quote } from '../text.js';

/** An extension's own JSON values, by key. No other extension sees them. Failures are `STORAGE_FAILED`. */
export interface ExtensionStorage {
  /**
   * The stored value, or `undefined`. An entry that is corrupt, comes from a later release or fails
   * `isValid` is set aside, reported on the hub's `error` signal, and read as absent.
   */
  get<T = unknown>(key: string, isValid?: (value: unknown) => value is T): Promise<T | undefined>;
  /** Stores a copy of `value`, under the rules for event data. Resolves once it is written. */
  set(key: string, value: unknown): Promise<void>;
  /** Deletes the entry, if there is one. */
  remove(key: string): Promise<void>;
  /** This extension's keys, sorted, once earlier writes have finished. */
  keys(): Promise<string[]>;
}

const FORMAT = 1;

function parse(text: string): { format?: unknown; value?: unknown } | null {
  try {
    return JSON.parse(text) as object | null;
  } catch {
    return null;
  }
}

export class NamespacedStorage implements ExtensionStorage {
  readonly #port: Storage;
  readonly #owner: () => string;
  readonly #report: (error: HubError) => void;
  readonly #lastOperation = new Map<string, Promise<void>>();

  constructor(port: Storage, owner: () => string, report: (error: HubError) => void) {
    this.#port = port;
    this.#owner = owner;
    this.#report = report;
  }

  get<T>(key: string, isValid?: (value: unknown) => value is T): Promise<T | undefined> {
    return this.#inTurn(key, (path) => this.#read(path, isValid) as Promise<T | undefined>);
  }

  async set(key: string, value: unknown): Promise<void> {
    const text = JSON.stringify({ format: FORMAT, value: copyValue(value, 'value') ?? null });
    await this.#inTurn(key, async (path) => {
      await this.#read(path);
      await this.#port.set(path, text);
    });
  }

  remove(key: string): Promise<void> {
    return this.#inTurn(key, async (path) => {
      await this.#read(path);
      await this.#port.remove(path);
    });
  }

  async keys(): Promise<string[]> {
    await this.settled();
    return this.#inTurn('', async (prefix) =>
      (await this.#port.keys())
        .filter((path) => path.startsWith(prefix))
        .map((path) => path.slice(prefix.length))
        .sort(),
    );
  }

  /** Resolves when the operations begun so far have ended, well or not. */
  async settled(): Promise<void> {
    await Promise.all(this.#lastOperation.values());
  }

  async #inTurn<T>(key: string, operation: (path: string) => Promise<T>): Promise<T> {
    const path = `${encodeURIComponent(this.#owner())}/${key}`;
    const result = Promise.resolve(this.#lastOperation.get(key)).then(() => operation(path));
    const ended = result.then(ignore, ignore);
    this.#lastOperation.set(key, ended);
    try {
      return await result;
    } catch (cause) {
      throw new HubError('STORAGE_FAILED', `Storage failed for ${quote(path)}: ${messageOf(cause)}`, {
        cause,
      });
    } finally {
      if (this.#lastOperation.get(key) === ended) this.#lastOperation.delete(key);
    }
  }

  async #read(path: string, isValid?: (value: unknown) => boolean): Promise<unknown> {
    const text = await this.#port.get(path);
    if (text === null) return undefined;
    const { format, value } = parse(text) ?? {};
    if (format === FORMAT && value !== undefined && (!isValid || isValid(value))) return value;
    const fault = typeof format === 'number' && format > FORMAT ? 'is from a later release' : 'is corrupt';
    const place = await (this.#port.setAside?.(path) ?? this.#copyAside(path, text));
    this.#report(
      new HubError('STORAGE_CORRUPT', `Stored ${quote(path)} ${fault}. It was set aside as ${quote(place)}.`),
    );
    return undefined;
  }

  async #copyAside(path: string, text: string): Promise<string> {
    for (let copy = 1; ; copy++) {
      // No namespace holds a colon, so no extension can list or overwrite the copy.
      const place = `corrupt:${copy}/${path}`;
      if ((await this.#port.get(place)) !== null) continue;
      await this.#port.set(place, text);
      await this.#port.remove(path);
      return place;
    }
  }
}
