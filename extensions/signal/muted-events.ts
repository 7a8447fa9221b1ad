import type { Event } from '../../core/index.js';

/**
 * Events that happened while the visitor was opted out, and those that they caused. A consequence joins the
 * end of the hub's queue, so it can arrive after an opt-in that came later than its trigger.
 */
export class MutedEvents {
  /** By id, the last number that a consequence of that event can have. */
  readonly #until = new Map<string, number>();

  /** Call for every event, in order. `lastNumber` is the hub's highest so far. */
  note(event: Event, isOptedOut: boolean, lastNumber: number): void {
    if (isOptedOut || this.caused(event)) this.#until.set(event.id, lastNumber);
    for (const [id, until] of this.#until) {
      if (until > (event.number ?? 0)) break;
      this.#until.delete(id);
    }
  }

  caused({ parentId }: Event): boolean {
    return parentId !== null && this.#until.has(parentId);
  }
}
