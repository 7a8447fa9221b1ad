// Keeps what can never change. An entry is a list of resources, as text, under a versioned key.

import { parseResource, type Resource } from '../../resources/index.js';

/**
 * Somewhere to keep revisions between runs. A hub `Storage` or a `Map` will do. Entries never go stale and
 * may be evicted at any time. If it fails or holds a damaged entry, the revision is fetched again.
 */
export interface RevisionCache {
  /** The text under a key, if any. */
  get(key: string): Promise<string | null | undefined> | string | null | undefined;
  /** Keeps the text. A returned promise is awaited. */
  set(key: string, text: string): unknown;
}

const PREFIX = 'reactor.v1.';
const MEMORY_CHARACTERS = 32 * 2 ** 20;

/** Drops the least recently used entries to stay within a size. */
export class MemoryRevisionCache implements RevisionCache {
  private readonly entries = new Map<string, string>();
  private size = 0;

  /** @param maxCharacters - The most text to hold. 32 Mi by default. */
  constructor(private readonly maxCharacters: number = MEMORY_CHARACTERS) {}

  /** The text under a key, if it is still held. */
  get(key: string): string | undefined {
    const text = this.entries.get(key);
    if (text !== undefined) this.set(key, text);
    return text;
  }

  /** Keeps the text, unless it alone is over the limit. */
  set(key: string, text: string): void {
    this.drop(key);
    if (text.length > this.maxCharacters) return;
    this.entries.set(key, text);
    this.size += text.length;
    for (const oldest of this.entries.keys()) {
      if (this.size <= this.maxCharacters) break;
      this.drop(oldest);
    }
  }

  private drop(key: string): void {
    this.size -= this.entries.get(key)?.length ?? 0;
    this.entries.delete(key);
  }
}

const ignore = (): undefined => undefined;

export class FrozenStore {
  private readonly loading = new Map<string, Promise<Resource[]>>();

  constructor(private readonly cache: RevisionCache = new MemoryRevisionCache()) {}

  /** Calls `fetch` only if the entry is neither kept nor on its way. `keep` can veto storing the result. */
  async once(
    key: string,
    fetch: () => Promise<Resource[]>,
    keep: (resources: Resource[]) => boolean = () => true,
  ): Promise<Resource[]> {
    // Another caller's failure may be its own abort, so it is not passed on.
    const shared = this.loading.has(key) && (await this.loading.get(key)?.catch(ignore));
    if (shared) return shared;
    const loading = this.load(PREFIX + key, fetch, keep);
    this.loading.set(key, loading);
    try {
      return await loading;
    } finally {
      this.loading.delete(key);
    }
  }

  private async load(
    key: string,
    fetch: () => Promise<Resource[]>,
    keep: (resources: Resource[]) => boolean,
  ): Promise<Resource[]> {
    const kept = await this.read(key).catch(ignore);
    if (kept) return kept;
    const resources = await fetch();
    if (keep(resources)) await this.write(key, resources).catch(ignore);
    return resources;
  }

  private async read(key: string): Promise<Resource[] | undefined> {
    const list: unknown = JSON.parse((await this.cache.get(key)) ?? 'null');
    return Array.isArray(list) ? list.map(parseResource) : undefined;
  }

  private async write(key: string, resources: Resource[]): Promise<void> {
    await this.cache.set(key, JSON.stringify(resources));
  }
}
