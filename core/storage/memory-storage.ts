import type { Storage } from '../ports/storage.js';

/** Storage that lasts as long as the returned object; a hub's default. Share one to imitate a restart. */
export function memoryStorage(): Storage {
  const entries = new Map<string, string>();
  return {
    get: (key) => Promise.resolve(entries.get(key) ?? null),
    set: (key, text) => Promise.resolve(void entries.set(key, text)),
    remove: (key) => Promise.resolve(void entries.delete(key)),
    keys: () => Promise.resolve([...entries.keys()]),
  };
}
