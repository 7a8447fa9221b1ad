import { requireArgument } from '../../../../core/toolkit/index.js';
import { ResourceNotFoundError } from '../../errors.js';
import type { ListOptions, ReactorApi, ReactorDocument, ReadOptions } from '../../http/api.js';
import type { Resource } from '../../resources/index.js';
import type { FrozenStore } from './cache.js';

/** An id is one path segment, whatever it holds. */
export function pathOf(type: string, id: string, related?: string): string {
  requireArgument(
    typeof id === 'string' && /[^.\s]/.test(id),
    `An id is needed to read one of the ${type}. Pass Adobe's id for it, as a string.`,
  );
  return `/${type}/${encodeURIComponent(id)}${related ? `/${related}` : ''}`;
}

/** For `catch`: a 404 becomes `null`. */
export function nullIfNotFound(error: unknown): null {
  if (error instanceof ResourceNotFoundError) return null;
  throw error;
}

/** The reads of one call. What can change is read once in a call, and never remembered beyond it. */
export class Requests {
  private readonly answers = new Map<string, Promise<unknown>>();

  constructor(
    private readonly api: ReactorApi,
    readonly frozen: FrozenStore,
    private readonly signal: AbortSignal | undefined,
  ) {}

  remember<T>(key: string, read: () => Promise<T>): Promise<T> {
    const answer = (this.answers.get(key) as Promise<T> | undefined) ?? read();
    this.answers.set(key, answer);
    return answer;
  }

  async one<T extends Resource>(path: string): Promise<T> {
    const resource = await this.oneOrNull<T>(path);
    if (!resource) throw new ResourceNotFoundError(`Reactor has nothing at ${path}. Check the id.`);
    return resource;
  }

  oneOrNull<T extends Resource>(path: string): Promise<T | null> {
    return this.remember(path, () => this.api.one<T>(path, { signal: this.signal }));
  }

  async list<T extends Resource>(path: string, options: ListOptions = {}): Promise<T[]> {
    return await this.api.list<T>(path, { ...options, signal: this.signal });
  }

  async document(path: string, query?: ReadOptions['query']): Promise<ReactorDocument> {
    return (await this.api.document('GET', path, { query, signal: this.signal })) ?? {};
  }
}
