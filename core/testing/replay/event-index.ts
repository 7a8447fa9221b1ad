// Ids and numbers differ between runs. What does not is "the third event that this sender dispatched".

import { HUB_NAME } from '../../events/constants.js';
import { type EventJson, labelOf } from '../../events/event.js';
import type { RecordedDispatch } from '../../recording/format.js';

export class EventIndex {
  readonly #counts = new Map<string, number>();
  /** By id, and by number. */
  readonly #places = new Map<string | number, string>();
  readonly #events = new Map<string, EventJson>();

  add({ origin, event }: RecordedDispatch): void {
    const sender = JSON.stringify(origin === HUB_NAME ? [event.name, event.data?.stateowner] : origin);
    const count = (this.#counts.get(sender) ?? 0) + 1;
    const place = `${sender} ${count}`;
    this.#counts.set(sender, count);
    this.#places.set(event.id, place).set(event.number ?? 0, place);
    this.#events.set(place, event);
  }

  /** The event that holds, in `other`, the place that this one holds here. */
  twinIn(other: EventIndex, idOrNumber: string | number | null): EventJson | undefined {
    return other.#events.get(this.placeOf(idOrNumber) ?? '');
  }

  placeOf(idOrNumber: string | number | null): string | undefined {
    return idOrNumber === null ? undefined : this.#places.get(idOrNumber);
  }

  describe(idOrNumber: string | number | null): string {
    const event = this.twinIn(this, idOrNumber);
    return event ? `event #${event.number ?? 0} ${labelOf(event)}` : 'no event';
  }
}
