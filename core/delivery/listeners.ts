import { EventSource, EventType } from '../events/constants.js';
import type { Event } from '../events/event.js';
import { RouteCache } from './route-cache.js';

export interface Listener {
  /** In lower case; `null` is the wildcard. */
  readonly type: string | null;
  readonly source: string | null;
  /** `null` once removed, since a delivery under way may still hold the listener. */
  hear: ((event: Event) => unknown) | null;
}

export const hearsAll = (listener: Listener): boolean => listener.type === null && listener.source === null;

function matcher(event: Event): (listener: Listener) => boolean {
  if (event.responseId !== null) return hearsAll;
  const type = event.type.toLowerCase();
  const source = event.source.toLowerCase();
  return (listener) => (listener.type ?? type) === type && (listener.source ?? source) === source;
}

/** One extension's listeners, in the order they were added. */
export class Listeners {
  readonly all = new Set<Listener>();
  readonly #routes = new RouteCache((event) => [...this.all].filter(matcher(event)));
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  add(type: string, source: string, hear: (event: Event) => unknown): () => void {
    const listener: Listener = {
      type: type === EventType.WILDCARD ? null : type.toLowerCase(),
      source: source === EventSource.WILDCARD ? null : source.toLowerCase(),
      hear,
    };
    this.all.add(listener);
    this.#changed();
    return () => {
      listener.hear = null;
      if (this.all.delete(listener)) this.#changed();
    };
  }

  matching(event: Event): readonly Listener[] {
    return this.#routes.get(event);
  }

  #changed(): void {
    this.#routes.clear();
    this.#onChange();
  }
}
