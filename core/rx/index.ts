/**
 * A hub's events and states as RxJS observables. Each works on a hub or on an extension's `api`, and
 * completes when the hub shuts down or that extension goes.
 *
 * @module rx
 */

import { distinctUntilChanged, Observable } from 'rxjs';
import {
  type Event,
  type EventData,
  type EventDefinition,
  EventSource,
  EventType,
  type HubAccess,
  type SharedStateResolution,
  type SharedStateResult,
  type StateDefinition,
  type TypedEvent,
} from '../index.js';

/** Options of {@link observeState}. */
export interface ObserveStateOptions {
  /** Follow the owner's XDM state. */
  readonly xdm?: boolean;
  /** `LAST_SET` leaves pending versions out. The default is `ANY`. */
  readonly resolution?: SharedStateResolution;
}

/** The events of a type and source, from the moment of subscribing. With neither, every event. */
export function observeEvents(hub: HubAccess, type?: string, source?: string): Observable<Event>;
/** The events of a definition, from the moment of subscribing. */
export function observeEvents<Data, Reply>(
  hub: HubAccess,
  definition: EventDefinition<Data, Reply>,
): Observable<TypedEvent<Data, Reply>>;
export function observeEvents(
  hub: HubAccess,
  kind: string | EventDefinition<EventData | null, unknown> = EventType.WILDCARD,
  source: string = EventSource.WILDCARD,
): Observable<Event> {
  return new Observable((subscriber) => {
    const next = (event: Event): void => subscriber.next(event);
    subscriber.add(
      typeof kind === 'string'
        ? hub.registerEventListener(kind, source, next)
        : hub.registerEventListener(kind, next),
    );
    subscriber.add(hub.onClose(() => subscriber.complete()));
  });
}

/**
 * An owner's state: the newest on subscribing, then the one at each later change, in order. It is `null`
 * while no such extension is registered. A pending version causes no change event, so it is seen only on
 * subscribing, or when an older version is resolved behind it.
 */
export function observeState<T = EventData>(
  hub: HubAccess,
  owner: string | StateDefinition<T>,
  { xdm = false, resolution }: ObserveStateOptions = {},
): Observable<SharedStateResult<T> | null> {
  const read = (event: Event | null): SharedStateResult<T> | null =>
    hub[xdm ? 'getXDMSharedState' : 'getSharedState'](owner, event, false, resolution);

  return new Observable<SharedStateResult<T> | null>((subscriber) => {
    const first = read(null);
    // Change events that were queued before the subscription would lead back to older versions.
    const subscribedAt = hub.currentNumber();
    subscriber.add(
      observeEvents(hub, EventType.HUB, EventSource.SHARED_STATE).subscribe({
        next: (change) => {
          try {
            if ((change.number ?? 0) > subscribedAt) subscriber.next(read(change));
          } catch (error) {
            subscriber.error(error);
          }
        },
        complete: () => subscriber.complete(),
      }),
    );
    subscriber.next(first);
  }).pipe(distinctUntilChanged((a, b) => a?.status === b?.status && a?.value === b?.value));
}
