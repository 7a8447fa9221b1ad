// What Configuration keeps between runs. These keys and shapes are a stored format.

import type { EventData, ExtensionApi, ExtensionStorage } from '../../core/index.js';
import { isRecord } from '../../core/toolkit/index.js';

const SOURCE_PREFIX = 'source/';
const APP_ID = 'app-id';
const OVERRIDES = 'overrides';

const isString = (value: unknown): value is string => typeof value === 'string';
const isLayer = (value: unknown): value is EventData => isRecord(value);

/** The app's explicit choices. Storage that fails is reported, and stops neither start-up nor a request. */
export class StoredChoices {
  appId: string | undefined;
  readonly #api: ExtensionApi;
  /** Set while storage may hold overrides, such as an opt-out, that could not be read. */
  #mustMerge = false;
  #latest: EventData | undefined;

  constructor(api: ExtensionApi) {
    this.#api = api;
  }

  /** Reads the app id, and returns the overrides. */
  async restore(): Promise<EventData | undefined> {
    const { storage } = this.#api;
    const [appId, overrides] = await Promise.all([
      storage.get(APP_ID, isString).catch(this.#report),
      storage.get(OVERRIDES, isLayer).catch((error: unknown) => {
        this.#mustMerge = true;
        this.#report(error);
        return undefined;
      }),
    ]);
    this.appId = appId;
    return overrides;
  }

  setAppId(appId: string | undefined): void {
    if (appId === undefined || appId !== this.appId) this.#write(APP_ID, appId);
    this.appId = appId;
  }

  setOverrides(overrides: EventData | undefined): void {
    this.#latest = overrides;
    if (overrides === undefined) this.#mustMerge = false;
    if (!this.#mustMerge) {
      this.#write(OVERRIDES, overrides);
      return;
    }
    this.#api.storage.get(OVERRIDES, isLayer).then((stored) => {
      if (this.#latest === overrides) this.#write(OVERRIDES, { ...stored, ...overrides });
    }, this.#report);
  }

  #write(key: string, value: unknown): void {
    const { storage } = this.#api;
    (value === undefined ? storage.remove(key) : storage.set(key, value)).catch(this.#report);
  }

  readonly #report = (error: unknown): undefined => {
    this.#api.reportError(error);
    return undefined;
  };
}

/** The corner of the extension's storage that sources get. */
export function sourceStorage(storage: ExtensionStorage): ExtensionStorage {
  return {
    get: (key, isValid) => storage.get(SOURCE_PREFIX + key, isValid),
    set: (key, value) => storage.set(SOURCE_PREFIX + key, value),
    remove: (key) => storage.remove(SOURCE_PREFIX + key),
    keys: async () =>
      (await storage.keys())
        .filter((key) => key.startsWith(SOURCE_PREFIX))
        .map((key) => key.slice(SOURCE_PREFIX.length)),
  };
}
