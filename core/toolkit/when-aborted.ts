const waiting = new WeakMap<AbortSignal, Set<() => void>>();

/**
 * Calls `handler` when `signal` aborts, and returns a function that cancels this. Any number of calls share
 * one listener, since Node warns of a leak past ten on a signal.
 */
export function whenAborted(signal: AbortSignal | null | undefined, handler: () => void): () => void {
  if (!signal) return () => undefined;
  const handlers = waiting.get(signal) ?? new Set();
  if (!waiting.has(signal)) {
    waiting.set(signal, handlers);
    signal.addEventListener('abort', () => handlers.forEach((each) => each()), { once: true });
  }
  handlers.add(handler);
  return () => void handlers.delete(handler);
}
