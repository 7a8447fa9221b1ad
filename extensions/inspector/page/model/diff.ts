/** One difference between two values. A side on which the path does not exist is `undefined`. */
export interface Change {
  readonly path: string;
  readonly before: unknown;
  readonly after: unknown;
}

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

export function diff(before: unknown, after: unknown, path = ''): Change[] {
  if (!isContainer(before) || !isContainer(after) || Array.isArray(before) !== Array.isArray(after)) {
    return Object.is(before, after) ? [] : [{ path, before, after }];
  }
  const [old, now] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const pathOf = (key: string): string =>
    Array.isArray(after) ? `${path}[${key}]` : path ? `${path}.${key}` : key;
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((key) =>
    diff(old.get(key), now.get(key), pathOf(key)),
  );
}
