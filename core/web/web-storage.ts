import { requireArgument } from '../errors.js';
import type { Storage } from '../ports/storage.js';

/** What `localStorage`, `sessionStorage` and React Native's AsyncStorage have in common. */
export interface WebStore {
  /** Reads an item. */
  getItem(key: string): string | null | undefined | Promise<string | null | undefined>;
  /** Writes an item. */
  setItem(key: string, text: string): void | Promise<void>;
  /** Deletes an item. */
  removeItem(key: string): void | Promise<void>;
  /** AsyncStorage's way to list keys. */
  getAllKeys?(): Promise<readonly string[]>;
  /** With `length`, the browser's way to list keys. */
  key?(index: number): string | null;
  /** The number of items. */
  readonly length?: number;
}

/**
 * Storage on `localStorage` or React Native's AsyncStorage.
 *
 * @param prefix - Begins every key. Give each hub on one store its own.
 */
export function webStorage(store: WebStore, prefix = 'eventhub:'): Storage {
  requireArgument(
    typeof (store as WebStore | undefined)?.getItem === 'function',
    'webStorage needs localStorage or AsyncStorage.',
  );
  const allKeys = async (): Promise<readonly string[]> =>
    store.getAllKeys?.() ?? Array.from({ length: store.length ?? 0 }, (_, at) => store.key?.(at) ?? '');
  return {
    get: async (key) => (await store.getItem(prefix + key)) ?? null,
    set: async (key, text) => store.setItem(prefix + key, text),
    remove: async (key) => store.removeItem(prefix + key),
    keys: async () =>
      (await allKeys()).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length)),
  };
}
