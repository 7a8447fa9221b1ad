// Few names and small values, so that steps meet each other. The first choice of each list is the plainest,
// which is where shrinking ends, and a repeated choice is a likelier one.

import type * as FastCheck from 'fast-check';
import type { Scenario, ScenarioAction, ScenarioStep } from '../model/scenario.js';
import { eventChoice, type Fc, stateOperation } from './data.js';

type Arbitrary<T> = FastCheck.Arbitrary<T>;

const EXTENSIONS = 3;

export function scenario(fc: Fc): Arbitrary<Scenario> {
  const { constantFrom: pick, tuple } = fc;
  const record = <T>(model: { [K in keyof T]: Arbitrary<T[K]> }): Arbitrary<T> =>
    fc.record(model, { noNullPrototype: true });
  const weighted = <T>(...choices: [number, Arbitrary<T>][]): Arbitrary<T> =>
    fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

  const who = fc.nat(EXTENSIONS - 1);
  const type = pick('a', 'b');
  const seldom = pick(false, false, false, true);
  const value = fc.nat(99).map((n) => (n % 10 === 9 ? null : { [n % 2 ? 'odd' : 'even']: n }));
  const query = { owner: who, xdm: seldom, barrier: fc.boolean(), resolution: pick('ANY', 'LAST_SET') };

  const action = weighted<ScenarioAction>(
    [5, tuple(pick('dispatch'), type)],
    [10, stateOperation(fc, value)],
    [2, tuple(pick('request'), type, pick(10, 0, 100, Infinity), pick('callback', 'promise'))],
    [2, tuple(pick('respond'), fc.nat(2))],
    [2, tuple(pick('read'), record(query), eventChoice(fc))],
    [3, tuple(pick('startEvents', 'startEvents', 'stopEvents'))],
  );
  const step = weighted<ScenarioStep>(
    [60, tuple(pick('pause'))],
    [190, tuple(pick('act'), who, action)],
    [22, tuple(pick('register', 'register', 'unregister'), who)],
    [12, tuple(pick('advance'), pick(10, 0, 9, 90, 5000))],
    [5, tuple(pick('abort'), fc.nat(2))],
    [10, tuple(pick('age'), pick(64), fc.nat(4))],
    [1, tuple(pick('age'), pick(4096), fc.nat(4))],
    [1, tuple(pick('burst'), who, fc.integer({ min: 2, max: 80 }))],
  );
  const listener = record({
    type: pick('a', 'b', null),
    pace: pick('sync', 'microtask', 'scheduled'),
    action: fc.option(action, { freq: 3 }),
    throws: seldom,
  });
  const extension = record({
    late: seldom,
    registration: pick('sync', 'sync', 'sync', 'sync', 'sync', 'scheduled', 'scheduled', 'throws'),
    listeners: fc.array(listener, { maxLength: 3 }),
    gate: fc.option(record({ ...query, needsSet: fc.boolean(), throws: seldom }), { freq: 2 }),
  });
  return record<Scenario>({
    extensions: fc.array(extension, { minLength: EXTENSIONS, maxLength: EXTENSIONS }),
    startAfter: pick(0, 0, 2, 5, 12),
    steps: fc.array(step, { maxLength: 50, size: 'max' }),
  });
}
