import type * as FastCheck from 'fast-check';
import type { EventData } from '../../events/data.js';
import type { EventChoice, StateOperation } from '../model/scenario.js';

export type Fc = Omit<typeof FastCheck, 'default'>;
type Arbitrary<T> = FastCheck.Arbitrary<T>;

/** Keys that trip code which treats data as an ordinary object, or a dotted key as a path. */
const AWKWARD_KEYS = ['', '__proto__', 'constructor', 'toString', 'length', 'a.b', '0'];

export function eventData(fc: Fc): Arbitrary<EventData> {
  const key = fc.oneof(fc.string({ maxLength: 8 }), fc.constantFrom(...AWKWARD_KEYS));
  const recordOf = (value: Arbitrary<unknown>): Arbitrary<EventData> =>
    fc.array(fc.tuple(key, value), { maxLength: 4 }).map((entries) => Object.fromEntries(entries));
  const { value } = fc.letrec<{ value: unknown }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, false, true),
      fc.integer(),
      // JSON has no negative zero.
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      fc.string(),
      fc.string({ unit: 'grapheme', maxLength: 4 }),
      fc.array(tie('value'), { maxLength: 4 }),
      recordOf(tie('value')),
    ),
  }));
  return recordOf(value);
}

export function eventChoice(fc: Fc): Arbitrary<EventChoice> {
  return fc.constantFrom<EventChoice[]>(null, null, null, null, 0, 0, 0, 0, 1, 2, 3, 5, 8, 'unsent');
}

export function stateOperation(fc: Fc, value: Arbitrary<EventData | null>): Arbitrary<StateOperation> {
  return fc.record(
    {
      kind: fc.constantFrom('set', 'set', 'update', 'reserve', 'reserve', 'resolve', 'resolve'),
      xdm: fc.constantFrom(false, false, true),
      at: eventChoice(fc),
      value,
    },
    { noNullPrototype: true },
  );
}
