export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/** Runs somebody else's code, and hands a throw or a rejection to `onError`. */
export function contain(code: () => unknown, onError: (error: unknown) => void): void {
  try {
    const result = code();
    if (isThenable(result)) result.then(undefined, onError);
  } catch (error) {
    onError(error);
  }
}

export const ignore = (): void => undefined;

/** Whether code that must be synchronous gave a promise. Nobody will await it, so its rejection is dropped. */
export function isStrayPromise(value: unknown): value is PromiseLike<unknown> {
  if (isThenable(value)) value.then(ignore, ignore);
  return isThenable(value);
}
