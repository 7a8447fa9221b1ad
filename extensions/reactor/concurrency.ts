// Work on a list a few items at a time. Results keep the list's order, and nothing starts after a failure.

const READERS = 6;
const FOLDER_WORKERS = 8;

interface Pool<R> {
  readonly results: R[];
  readonly workers: readonly Promise<void>[];
}

function startPool<T, R>(size: number, items: readonly T[], work: (item: T) => Promise<R>): Pool<R> {
  const results: R[] = [];
  let next = 0;
  async function worker(): Promise<void> {
    try {
      for (let at = next++; at < items.length; at = next++) results[at] = await work(items[at] as T);
    } catch (error) {
      next = items.length;
      throw error;
    }
  }
  return { results, workers: Array.from({ length: size }, worker) };
}

/** For reads: a failure is thrown at once. */
export async function mapBounded<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const { results, workers } = startPool(READERS, items, work);
  await Promise.all(workers);
  return results;
}

/** For work on a folder: a failure is thrown once the rest have ended, so that no write outlives the lock. */
export async function inParallel<T, R>(items: readonly T[], work: (item: T) => Promise<R>): Promise<R[]> {
  const { results, workers } = startPool(FOLDER_WORKERS, items, work);
  await Promise.all(workers).finally(() => Promise.allSettled(workers));
  return results;
}
