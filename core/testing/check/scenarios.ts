// Turns what is known of an extension into scenarios. Every choice shrinks towards its first, plainest form.

import type * as FastCheck from 'fast-check';
import type { Arbitrary } from 'fast-check';
import { EventSource, EventType } from '../../events/constants.js';
import { type Channel, type Dependency, isHubType, type Knowledge } from './knowledge.js';
import { type EventExample, isArbitrary, type Plan } from './options.js';
import { Shape } from './shape.js';

export type FetchOutcome = 'json' | 'offline' | 'error' | 'html';

export type Step =
  | { kind: 'events'; events: (EventExample | (() => EventExample))[] }
  | { kind: 'reserve'; dependency: Dependency }
  | { kind: 'publish'; dependency: Dependency; data: object | null; which: number }
  | { kind: 'fetch'; which: number; outcome: FetchOutcome; data: object }
  | { kind: 'respond'; which: number; data: object | null }
  | { kind: 'wait'; ms: number };

export interface Scenario {
  readonly steps: readonly Step[];
  /** Whether stand-ins register only when they first write. */
  readonly ownersAreLate: boolean;
}

const MAX_STEPS = 14;
const WAITS = [1, 10, 100, 1000, 5000, 60_000];
const ODD_VALUES = [null, '', {}, [], ['a'], [{}], -1, 1.5];
const FORMATTED = ['a@example.com', 'https://example.com/', '00000000-0000-4000-8000-000000000000'];
const UNRELATED = 'com.example.unrelated';

const candidatesOf = ({ words, numbers }: Knowledge): unknown[] => [
  ...['a', 1, true, ...ODD_VALUES, ...FORMATTED],
  ...words,
  ...numbers,
];

const filled = (shape: Shape): object =>
  Object.fromEntries([...shape.keys].map(([key, inner]) => [key, inner.keys.size ? filled(inner) : 'a']));

/** A state with every key that is read, for a stand-in to end on. */
export function plainState({ owner, shape }: Dependency, knowledge: Knowledge, plan: Plan): object | null {
  return plan.states.get(owner.toLowerCase())?.[0] ?? shape.repair(filled(shape), candidatesOf(knowledge));
}

/** @param isLearning - Favours what reveals more: objects to look into, and owners that it may know by name. */
export function scenarios(
  fc: typeof FastCheck,
  knowledge: Knowledge,
  plan: Plan,
  isLearning = false,
): Arbitrary<Scenario> {
  const { words, numbers, replies } = knowledge;
  const candidates = candidatesOf(knowledge);
  const weighted = <T>(...choices: [weight: number, arbitrary: Arbitrary<T>][]): Arbitrary<T> =>
    fc.oneof(
      { withCrossShrink: true },
      ...choices.filter(([weight]) => weight > 0).map(([weight, arbitrary]) => ({ weight, arbitrary })),
    );
  const leaf = weighted<unknown>(
    [3, fc.constantFrom('a', 'b')],
    [3, fc.constantFrom(1, 0, 2, 3, -1, 100, ...numbers)],
    [2, fc.boolean()],
    [3, fc.constantFrom('c', ...words)],
    [2, fc.constantFrom(...ODD_VALUES)],
    [isLearning ? 8 : 0, fc.constant({})],
  );
  const record = (shape: Shape): Arbitrary<object> => {
    const members = Object.fromEntries(
      [...shape.keys].map(([key, inner]) => [
        key,
        inner.keys.size ? weighted([1, leaf], [3, record(inner)]) : leaf,
      ]),
    );
    return weighted<object>(
      [3, fc.record(members, { requiredKeys: [], noNullPrototype: true })],
      [3, fc.record(members, { noNullPrototype: true })],
      [1, leaf.map((value) => ({ value }))],
    );
  };
  const payload = (shape: Shape): Arbitrary<object | null> =>
    weighted<object | null>(
      [1, fc.constant(null)],
      [6, record(shape).map((data) => shape.repair(data, candidates))],
    );

  const eventOn = ({ type, source, shape }: Channel): Arbitrary<EventExample> => {
    const types = [UNRELATED, ...words].filter((word) => !isHubType(word));
    return fc.record({
      type: type === EventType.WILDCARD ? fc.constantFrom(...types) : fc.constant(type),
      source:
        source === EventSource.WILDCARD
          ? fc.constantFrom(EventSource.REQUEST_CONTENT, ...words)
          : fc.constant(source),
      data: payload(shape),
    });
  };
  // Only the hub sends the hub's events, so those come from real state changes.
  const channels = [...knowledge.channels.values()].filter(({ type }) => !isHubType(type));
  const event = weighted<EventExample | (() => EventExample)>(
    ...plan.events.map((given): [number, Arbitrary<EventExample>] => [
      12,
      isArbitrary(given) ? given : fc.constant(given as EventExample),
    ]),
    ...channels.map((channel): [number, Arbitrary<EventExample>] => [
      channel.isOwn ? 8 : 3,
      eventOn(channel),
    ]),
    [1, fc.constant({ type: UNRELATED, source: EventSource.NONE })],
  );

  const which = fc.nat(3);
  const stateStep = (dependency: Dependency): Arbitrary<Step> => {
    const { owner, shape } = dependency;
    const given = plan.states.get(owner.toLowerCase());
    const fitting = (data: object | null): object | null =>
      shape.misfit(data) === undefined ? data : plainState(dependency, knowledge, plan);
    const data = given
      ? fc.constantFrom(...given)
      : record(shape).map((raw) => fitting(shape.repair(raw, candidates)));
    return weighted<Step>(
      [2, fc.record({ kind: fc.constant('publish'), dependency: fc.constant(dependency), data, which })],
      [1, fc.constant({ kind: 'reserve', dependency })],
    );
  };
  const { dependencies } = knowledge;
  const guesses = isLearning ? ['com.adobe.module.configuration', ...words] : [UNRELATED];
  const bystanders = (knowledge.hearsStateChanges ? guesses : [])
    .filter((owner) => !knowledge.names.has(owner.toLowerCase()))
    .map((owner) => ({ owner, xdm: false, shape: new Shape() }))
    .filter(({ owner }) => !dependencies.some((known) => known.owner.toLowerCase() === owner.toLowerCase()));
  const states = [...dependencies, ...bystanders].map(stateStep);
  const outcome = fc.constantFrom<FetchOutcome[]>('json', 'json', 'json', 'offline', 'error', 'html');
  const events = weighted(
    [4, event.map((one) => [one])],
    [1, fc.array(event, { minLength: 1, maxLength: 4 })],
  );
  const step = weighted<Step>(
    [6, fc.record({ kind: fc.constant('events'), events })],
    [
      states.length ? 3 : 0,
      fc.oneof(...(states.length ? states : [fc.constant<Step>({ kind: 'wait', ms: 1 })])),
    ],
    [
      knowledge.fetches ? 4 : 0,
      fc.record({ kind: fc.constant('fetch'), which, outcome, data: record(replies) }),
    ],
    [knowledge.requests ? 3 : 0, fc.record({ kind: fc.constant('respond'), which, data: payload(replies) })],
    [2, fc.record({ kind: fc.constant('wait'), ms: fc.constantFrom(...WAITS) })],
  );
  return fc.record({
    steps: fc.array(step, { maxLength: MAX_STEPS, size: 'max' }),
    ownersAreLate: fc.boolean(),
  });
}
