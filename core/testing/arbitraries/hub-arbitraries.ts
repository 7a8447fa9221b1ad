import type * as FastCheck from 'fast-check';
import { requireArgument } from '../../errors.js';
import { EventSource, EventType } from '../../events/constants.js';
import type { EventData } from '../../events/data.js';
import { Event } from '../../events/event.js';
import type { Scenario, StateOperation } from '../model/scenario.js';
import { eventData, stateOperation } from './data.js';
import { scenario } from './scenario.js';

/** Fixes parts of the events of {@link HubArbitraries.event}. */
export interface EventConstraints {
  /** By default, a few of Adobe's types and any short text. */
  readonly type?: string | FastCheck.Arbitrary<string>;
  /** By default, a few of Adobe's sources and any short text. */
  readonly source?: string | FastCheck.Arbitrary<string>;
  /** By default, any event data, or none. */
  readonly data?: FastCheck.Arbitrary<object | null>;
}

/** What {@link hubArbitraries} makes. */
export interface HubArbitraries {
  /** Nested data that survives JSON, with awkward keys such as `__proto__` among the rest. */
  eventData(): FastCheck.Arbitrary<EventData>;
  /** Events. Shrinking may hand one to several runs, and a hub sends a copy of one that has been dispatched. */
  event(constraints?: EventConstraints): FastCheck.Arbitrary<Event>;
  /** Writes to a shared state, of `value` or else of any data or none. */
  stateOperation(value?: FastCheck.Arbitrary<EventData | null>): FastCheck.Arbitrary<StateOperation>;
  /** Three extensions and up to 50 steps, for {@link runScenario}. */
  scenario(): FastCheck.Arbitrary<Scenario>;
}

/**
 * Arbitraries made with your copy of fast-check, which this package does not load itself.
 *
 * @example
 * import * as fc from 'fast-check';
 * const events = fc.array(hubArbitraries(fc).event({ type: 'cart' }));
 */
export function hubArbitraries(fc: Omit<typeof FastCheck, 'default'>): HubArbitraries {
  requireArgument(
    typeof (fc as Partial<typeof fc> | undefined)?.letrec === 'function',
    "hubArbitraries takes fast-check itself: import * as fc from 'fast-check'.",
  );
  const dataOrNone = fc.option(eventData(fc));
  const text = (given: EventConstraints['type'], ...usual: string[]): FastCheck.Arbitrary<string> =>
    typeof given === 'string'
      ? fc.constant(given)
      : (given ?? fc.oneof(fc.constantFrom(...usual), fc.string({ minLength: 1 })));

  return {
    eventData: () => eventData(fc),
    event: ({ type, source, data = dataOrNone } = {}) =>
      fc
        .tuple(
          text(type, EventType.CUSTOM, EventType.GENERIC_TRACK, EventType.LIFECYCLE),
          text(source, EventSource.NONE, EventSource.REQUEST_CONTENT, EventSource.RESPONSE_CONTENT),
          data,
        )
        .map(([type, source, data]) => new Event('Generated', type, source, data)),
    stateOperation: (value = dataOrNone) => stateOperation(fc, value),
    scenario: () => scenario(fc),
  };
}
