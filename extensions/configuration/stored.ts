// What Configuration keeps between runs. These keys and shapes are a stored format.

import type { EventData, ExtensionApi, ExtensionStorage } from '../../core/index.js';
import { isRecord } from '../../core/toolkit/index.js';

const SOURCE_PREFIX = 'source/';

/** The app's explicit choices. */
export interface Choices {
  readonly appId?: string;
  readonly overrides?: EventData;
}

const KEYS = { appId: 'app-id', overrides: 'overrides' } as const;

/** Storage that fails is reported, and does not keep the app from starting. */
export async function readChoices(api: ExtensionApi): Promise<Choices> {
  const read = <T>(key: string, isValid: (value: unknown) => value is T): Promise<T | undefined> =>
    api.storage.get(key, isValid).catch((error: unknown) => {
      api.reportError(error);
      return undefined;
    });
  const [appId, overrides] = await Promise.all([
    read(KEYS.appId, (value) => typeof value === 'string'),
    read(KEYS.overrides, (value): value is EventData => isRecord(value)),
  ]);
  return { appId, overrides };
}

/** Writes in the background; `undefined` removes. */
export function storeChoice<Name extends keyof Choices>(
  api: ExtensionApi,
  name: Name,
  value: Choices[Name],
): void {
  const written = value === undefined ? api.storage.remove(KEYS[name]) : api.storage.set(KEYS[name], value);
  written.catch((error: unknown) => api.reportError(error));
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
