import type { Resource } from '../resources/index.js';
import type { ResourceList } from './api.js';

/** Makes pages awaitable and iterable. Awaiting fetches once; each `for await` starts afresh. */
export function lazyList<T extends Resource>(pages: () => AsyncIterable<readonly T[]>): ResourceList<T> {
  let collected: Promise<T[]> | undefined;
  const collect = async (): Promise<T[]> => {
    const all: (readonly T[])[] = [];
    for await (const page of pages()) all.push(page);
    return all.flat();
  };
  const rows = (): Promise<T[]> => (collected ??= collect());

  return {
    [Symbol.toStringTag]: 'ResourceList',
    then: (onRows, onError) => rows().then(onRows, onError),
    catch: (onError) => rows().catch(onError),
    finally: (onEnd) => rows().finally(onEnd),
    async *[Symbol.asyncIterator]() {
      for await (const page of pages()) yield* page;
    },
  };
}

/** Passes each resource once, since rows shift between pages when someone edits meanwhile. */
export function firstSightings(): <T extends Resource>(rows: readonly T[]) => T[] {
  const seen = new Set<string>();
  return (rows) =>
    rows.filter(({ type, id }) => {
      const before = seen.size;
      return seen.add(`${type}/${id}`).size > before;
    });
}
