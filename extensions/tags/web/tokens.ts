import type { Log } from './log.js';
import type { Bag } from './page.js';
import type { Variables } from './variables.js';

/** Makes a fresh copy of prepared settings, with tokens replaced. */
export type Fill = (event?: unknown) => unknown;

/** Scans settings once, so that each use only copies them and fills in values. */
export type Prepare = (thing: unknown) => Fill;

export function createTokens(variables: Variables, emptyIfNullish: boolean, log: Log): Prepare {
  const maxDepth = 10;
  let depth = 0;

  function token(name: string): Fill {
    const { known, read } = variables.reference(name);
    const written = `%${name}%`;
    return (event) => {
      if (!known()) return written;
      depth++;
      try {
        const value = read(event);
        return emptyIfNullish ? (value ?? '') : value;
      } finally {
        depth--;
      }
    };
  }

  function text(source: string): Fill | undefined {
    if (/^%[^%]+%$/.test(source)) return token(source.slice(1, -1));
    const pieces = source.split(/%(.+?)%/).map((piece, index) => (index % 2 ? token(piece) : piece));
    if (pieces.length === 1) return undefined;
    return (event) => {
      let result = '';
      for (const piece of pieces) result += typeof piece === 'string' ? piece : String(piece(event));
      return result;
    };
  }

  // Gives undefined for a value that can be handed over as it is.
  function compile(thing: unknown): Fill | undefined {
    if (typeof thing === 'string') return text(thing);
    if (typeof thing !== 'object' || !thing) return undefined;
    if (Array.isArray(thing)) {
      const items = Array.from(thing, (item: unknown): Fill => compile(item) ?? (() => item));
      return (event) => items.map((fill) => fill(event));
    }
    const template: Bag = Object.fromEntries(Object.entries(thing));
    const holes = Object.entries(template).flatMap(([key, value]) => {
      const fill = compile(value);
      return fill ? [{ key, fill }] : [];
    });
    return (event) => {
      const copy = { ...template };
      for (const { key, fill } of holes) copy[key] = fill(event);
      return copy;
    };
  }

  return (thing) => {
    let fill: Fill | undefined;
    return (event) => {
      if (depth <= maxDepth) return (fill ??= compile(thing) ?? (() => thing))(event);
      log.error('Data elements refer to each other in a circle, or too deeply.');
      return thing;
    };
  };
}
