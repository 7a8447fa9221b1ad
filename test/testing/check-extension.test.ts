import { defineEvent, defineState, Event, EventSource, EventType, Extension } from 'eventhub-runtime';
import { checkExtension } from 'eventhub-runtime/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RacyProfile } from '../../samples/race/racy-profile.js';

const NAME = 'com.example.subject';
const URL = 'http://127.0.0.1:9/data';

/** An extension that hears ('t', 's') with `hear`. */
const extension = ({ hear, start, stop, gate, name = NAME }) =>
  class extends Extension {
    name = name;
    onRegistered() {
      if (hear) this.api.registerEventListener('t', 's', (event) => hear(this.api, event, this));
      return start?.(this.api, this);
    }
    onUnregistered() {
      return stop?.(this.api, this);
    }
    readyForEvent(event) {
      return gate ? gate(this.api, event, this) : true;
    }
  };
const failureOf = (type, options) =>
  checkExtension(type, { seed: 1, ...options }).then(
    () => expect.unreachable('The check passed.'),
    (error) => error,
  );
const isSet = (api, event, barrier) => api.getSharedState('dep', event, barrier)?.status === 'SET';
const hearAll = (api, listener) =>
  api.registerEventListener(EventType.WILDCARD, EventSource.WILDCARD, listener);
const needsCount = {
  '~standard': {
    validate: (value) =>
      typeof value?.count === 'number' ? { value } : { issues: [{ message: 'no number', path: ['count'] }] },
  },
};
const stopWhileFetching = (api, onFailure) => {
  api.stopEvents();
  api.fetch(URL).then(api.startEvents, onFailure);
};
const poll = (api, self) => {
  self.timer = api.clock.setTimeout(() => poll(api, self), 200);
};

describe('checkExtension rejects', () => {
  it.each([
    ['a throw on absent data', 'throw', /with no data/, { hear: (api, event) => event.data.id }],
    [
      'a throw behind a nested key',
      'throw',
      /"user":{"age":/,
      { hear: (api, { data }) => data?.user?.age === 2 && data.no.such },
    ],
    ['a throw at start-up', 'throw', /onRegistered/, { start: (api) => api.no.such }],
    [
      'a state that is assumed set',
      'throw',
      /listener/,
      { hear: (api, event) => api.getSharedState('dep', event).value.x },
    ],
    [
      'an unhandled rejection',
      'throw',
      /unhandled[^]*network is down/,
      { hear: (api) => void api.fetch(URL) },
    ],
    [
      'a throw in a global timer',
      'throw',
      /in a timer/,
      { hear: (api) => void setTimeout(() => api.no.such, 5) },
    ],
    [
      'a throw behind a schema',
      'throw',
      /"count":/,
      {
        start: (api) =>
          void api.registerEventListener(
            defineEvent({ type: 't', source: 's', schema: needsCount }),
            () => api.no.such,
          ),
      },
    ],
    [
      'a pending state that a failed fetch leaves',
      'pending-state',
      /network is down/,
      {
        hear: (api, event) => {
          const version = api.createPendingSharedState(event);
          api.fetch(URL).then(() => version.resolve({}), api.reportError);
        },
      },
    ],
    [
      'a second write at one event',
      'refused-write',
      /refused/,
      { hear: (api, event) => api.createSharedState({}, event) && api.createSharedState({}, event) },
    ],
    [
      'a gate that remembers its first answer',
      'shut-gate',
      /still shut/,
      { gate: (api, event, self) => (self.open ??= isSet(api, event)) },
    ],
    [
      'a queue that stays stopped when a fetch fails',
      'shut-gate',
      /never startEvents/,
      { start: (api) => stopWhileFetching(api, () => undefined) },
    ],
    ['an echo', 'feedback-loop', /"Echo"/, { hear: (api) => api.dispatch(new Event('Echo', 't', 's')) }],
    [
      'a write at every state change',
      'feedback-loop',
      /state change/,
      { start: (api) => void hearAll(api, () => api.createSharedState({})) },
    ],
    ['a poll that is never stopped', 'timer-left', /api.clock, 200 ms/, { start: poll }],
    ['a global interval', 'timer-left', /setInterval, 50 ms/, { hear: () => void setInterval(() => 0, 50) }],
  ])('%s', async (_, kind, message, parts) => {
    const failure = await failureOf(extension(parts));
    expect(failure).toMatchObject({ code: 'CHECK_FAILED', kind, message: expect.stringMatching(message) });
    expect(failure.steps.length).toBeLessThanOrEqual(5);
  });

  it('a branch that only a literal in the class reaches', async () => {
    class Resets extends Extension {
      name = NAME;
      onRegistered() {
        this.api.registerEventListener('t', 's', ({ data }) => data?.action === 'reset' && data.no.such);
      }
    }
    expect((await failureOf(Resets)).message).toContain('{"action":"reset"}');
  });

  it.each([
    [{ 'at most one': ({ extension }) => !(extension.heard > 1) }, '"at most one"'],
    [[(hub) => expect(hub.eventsOf('t').length).toBeLessThan(2)], '"number 1": expected 2'],
  ])('a broken invariant, by name', async (invariants, name) => {
    const counter = extension({ hear: (api, event, self) => (self.heard = (self.heard ?? 0) + 1) });
    expect(await failureOf(counter, { invariants })).toMatchObject({
      kind: 'invariant',
      message: expect.stringContaining(name),
    });
  });

  const rare = { type: 't', source: 's', data: { code: 'x-17' } };
  it.each([[[rare]], [[new Event('Rare', 't', 's', rare.data)]], [[() => rare]], [fc.constant(rare)]])(
    'a fault that only a given event reaches',
    async (events) => {
      const picky = extension({ hear: (api, { data }) => data?.code === 'x-17' && data.no.such });
      expect((await failureOf(picky, { events })).kind).toBe('throw');
    },
  );

  it('the planted race, in a few steps that its seed gives again', async () => {
    const failure = await failureOf(RacyProfile);
    expect(failure.kind).toBe('refused-write');
    expect(failure.steps).toHaveLength(5);
    expect(failure.message).toContain('seed: 1');
    expect((await failureOf(RacyProfile)).message).toBe(failure.message);
  });

  it.each([{ runs: 0 }, { sead: 1 }, { events: [{}] }, { with: [{}] }, { invariants: [1] }])(
    'the options %j',
    async (options) => {
      expect((await failureOf(extension({}), options)).code).toBe('INVALID_ARGUMENT');
    },
  );
});

describe('checkExtension passes', () => {
  const ask = (api) => api.request(new Event('Ask', 'other', 'ask'));
  const responder = extension({
    name: 'responder',
    start: (api) =>
      void api.registerEventListener('other', 'ask', (event) =>
        api.dispatch(new Event('Re', 'other', 're', null, { inResponseTo: event })),
      ),
  });

  it.each([
    [
      'a gate on a state that nobody registered',
      { gate: isSet, hear: (api, event) => api.getSharedState('dep', event).value.x },
    ],
    ['a gate at a barrier', { gate: (api, event) => isSet(api, event, true), hear: () => 0 }],
    [
      'a state with a schema',
      {
        hear: (api, event) =>
          api.getSharedState(defineState('dep', needsCount), event)?.value?.count.toFixed(),
      },
    ],
    ['a request that may time out', { hear: (api) => ask(api).catch(api.reportError) }],
    ['a request to a companion', { hear: ask }, { with: [responder] }],
    ['a poll that is stopped', { start: poll, stop: (api, self) => api.clock.clearTimeout(self.timer) }],
    [
      'an interval that is cleared',
      {
        start: (api, self) => void (self.timer = setInterval(() => 0, 50).unref()),
        stop: (api, self) => clearInterval(self.timer),
      },
    ],
    ['a queue that is stopped for a fetch', { hear: (api) => stopWhileFetching(api, api.startEvents) }],
    ['a listener that sleeps', { hear: () => new Promise((resolve) => setTimeout(resolve, 3000)) }],
    ['a start-up that fetches', { start: () => fetch(URL).catch(() => 0) }],
    [
      'a pending state that is resolved whatever the fetch does',
      {
        hear: async (api, event) => {
          const version = api.createPendingSharedState(event);
          version.resolve(
            await api
              .fetch(URL)
              .then((response) => response.json())
              .catch(() => null),
          );
        },
      },
    ],
    ['writes with null', { hear: (api) => api.createSharedState({}, null) }],
    [
      'a write at each event',
      {
        start: (api) => void api.createSharedState({}),
        hear: (api, event) => api.createSharedState({}, event),
      },
    ],
    [
      'a wildcard listener',
      {
        start: (api) =>
          void hearAll(api, (event) => event.type === EventType.HUB && event.data.stateowner.length),
      },
    ],
  ])('%s', async (_, parts, options = {}) => {
    await expect(checkExtension(extension(parts), { seed: 1, runs: 100, ...options })).resolves.toMatchObject(
      { runs: 100 },
    );
  });

  it('with a report of what it learned', async () => {
    const report = await checkExtension(extension({ hear: isSet }), { runs: 1 });
    expect(report).toMatchObject({ listensTo: [{ type: 't', source: 's' }], standIns: ['dep'] });
  });
});

it('overlapping checks keep apart, and put the globals back', async () => {
  const globals = () => [setTimeout, clearInterval, fetch, Date.now, Math.random, process.emit];
  const before = globals();
  const outcomes = await Promise.allSettled([
    checkExtension(extension({ start: () => void setInterval(() => 0, 50) })),
    checkExtension(extension({ hear: () => 0 }), { runs: 30 }),
  ]);
  expect(outcomes.map(({ status }) => status)).toEqual(['rejected', 'fulfilled']);
  expect(globals()).toEqual(before);
});
