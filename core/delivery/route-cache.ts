import type { Event } from '../events/event.js';

/** An app that makes up a type for each event must not make the cache grow for ever. */
const MAX_ROUTES = 4096;

/** Remembers who hears each type and source, so that matching and case folding happen once. */
export class RouteCache<Route> {
  readonly #compute: (event: Event) => Route;
  readonly #byType = new Map<string, Map<string, Route>>();
  #responses: Route | undefined;
  #size = 0;
  // Events come in runs of one kind.
  #lastType: string | undefined;
  #lastSource: string | undefined;
  #lastRoute: Route | undefined;

  constructor(compute: (event: Event) => Route) {
    this.#compute = compute;
  }

  get(event: Event): Route {
    if (event.responseId !== null) return (this.#responses ??= this.#compute(event));
    if (event.type !== this.#lastType || event.source !== this.#lastSource) {
      this.#lastRoute = this.#byType.get(event.type)?.get(event.source) ?? this.#add(event);
      this.#lastType = event.type;
      this.#lastSource = event.source;
    }
    return this.#lastRoute as Route;
  }

  clear(): void {
    this.#byType.clear();
    this.#responses = this.#lastType = undefined;
    this.#size = 0;
  }

  #add(event: Event): Route {
    if (this.#size++ >= MAX_ROUTES) this.clear();
    const route = this.#compute(event);
    this.#byType.set(
      event.type,
      (this.#byType.get(event.type) ?? new Map<string, Route>()).set(event.source, route),
    );
    return route;
  }
}
