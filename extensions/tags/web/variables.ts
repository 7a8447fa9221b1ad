import type { Bag } from './page.js';

type Read = (event?: unknown) => unknown;

export interface Variables {
  readonly dataElements: Map<string, Read>;
  readonly custom: Map<string, unknown>;
  /** Parses a name once. All data elements must be in place by then. */
  reference(name: string): { known: () => boolean; read: Read };
}

export function createVariables(): Variables {
  const dataElements = new Map<string, Read>();
  const custom = new Map<string, unknown>();
  const roots = new Map<string, Read>([
    ['event', (event) => event],
    ['this', (event) => (event as Bag | undefined)?.element],
    ['target', (event) => (event as Bag | undefined)?.target],
  ]);

  function step(key: string, underThis: boolean): (host: Bag) => unknown {
    if (underThis && key === '@text') return (host) => host.textContent;
    if (underThis && key === '@cleanText') {
      return ({ textContent: text }) => (typeof text === 'string' ? text.replace(/\s+/g, ' ').trim() : text);
    }
    const attribute = /^getAttribute\((.+)\)$/.exec(key)?.[1];
    if (attribute === undefined) return (host) => host[key];
    return (host): unknown =>
      typeof host.getAttribute === 'function' ? host.getAttribute.call(host, attribute) : host[key];
  }

  function reference(name: string): ReturnType<Variables['reference']> {
    const dataElement = dataElements.get(name);
    if (dataElement) return { known: () => true, read: dataElement };

    const [head = '', ...path] = name.split('.');
    const root = roots.get(head);
    const steps = path.map((key) => step(key, head === 'this'));
    return {
      known: root ? () => true : () => custom.has(head),
      read(event) {
        let value = root ? (event ? root(event) : undefined) : custom.get(head);
        for (const next of steps) {
          if (value === null || value === undefined) return undefined;
          value = next(value as Bag);
        }
        return value;
      },
    };
  }

  return { dataElements, custom, reference };
}
