// What an extension looks for in one kind of data, found by handing it a spy.

import { messageOf } from '../../errors.js';
import { isRecord } from '../../toolkit/is-record.js';

type Data = Record<string, unknown>;

const MAX_KEYS = 24;
const MAX_DEPTH = 4;
const MAX_REPAIRS = 40;

/** Keys that the language asks about, or that show a value being used as text or as a list. */
const isPlumbing = (key: string, depth: number): boolean =>
  key === 'then' ||
  key === 'toJSON' ||
  key in Object.prototype ||
  (depth > 0 && (key in String.prototype || key in Array.prototype));

function withValue(data: unknown, [key, ...rest]: readonly string[], value: unknown): unknown {
  if (key === undefined) return value;
  const record = isRecord(data) ? data : {};
  return { ...record, [key]: withValue(record[key], rest, value) };
}

export class Shape {
  readonly keys = new Map<string, Shape>();
  /** Throws for data that the extension's schema refuses. */
  schema: ((data: unknown) => unknown) | undefined;
  readonly #depth: number;

  constructor(depth = 0) {
    this.#depth = depth;
  }

  get size(): number {
    return [...this.keys.values()].reduce((sum, shape) => sum + shape.size, 1);
  }

  /** A copy of `data` that notes each key that is asked for, present or not. */
  spy<T>(data: T): T {
    if (!isRecord(data)) return data;
    return new Proxy<Data>(
      { ...data },
      {
        get: (target, key) => {
          const value: unknown = Reflect.get(target, key);
          return this.#note(key)?.spy(value) ?? value;
        },
        has: (target, key) => {
          this.#note(key);
          return key in target;
        },
      },
    ) as T;
  }

  /** The dotted path at which the schema refuses `data`, if it does. */
  misfit(data: unknown): string | undefined {
    try {
      this.schema?.(data);
      return undefined;
    } catch (error) {
      return /its schema at (.+?): /.exec(messageOf(error))?.[1] ?? '';
    }
  }

  /** `data`, with each value that the schema refuses replaced by a candidate that it takes, if there is one. */
  repair(data: object | null, candidates: readonly unknown[]): object | null {
    let repaired = data;
    for (let round = 0; round < MAX_REPAIRS; round++) {
      const path = this.misfit(repaired);
      if (path === undefined) break;
      const attempts = path
        ? candidates.map((value) => withValue(repaired, path.split('.'), value))
        : [
            {},
            ...candidates.map((value) =>
              Object.fromEntries([...this.keys.keys()].map((key) => [key, value])),
            ),
          ];
      const better = attempts.find((attempt) => this.misfit(attempt) !== path);
      if (!better) break;
      repaired = better;
    }
    return repaired;
  }

  #note(key: string | symbol): Shape | undefined {
    if (typeof key !== 'string' || isPlumbing(key, this.#depth)) return undefined;
    if (!this.keys.has(key) && this.keys.size < MAX_KEYS && this.#depth < MAX_DEPTH) {
      this.keys.set(key, new Shape(this.#depth + 1));
    }
    return this.keys.get(key);
  }
}
