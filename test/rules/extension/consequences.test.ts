import { readFileSync } from 'node:fs';
import { Event, EventType } from 'eventhub-runtime';
import { Rules, RulesApi } from 'eventhub-runtime/rules';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedData } from '../../support/shared-data.js';
import { codes, file, matcher, onTap, rule, said, saying, send, start, tap } from './support.js';

const running = (...rules) => start([Rules.with({ rules: file(...rules) })]);
const onConsequence = matcher('triggeredconsequence.id', 'ne', 'none');
const anyOf = (...conditions) => ({ type: 'group', definition: { logic: 'or', conditions } });

describe('consequences', () => {
  it('change the event for listeners, with no Configuration on the hub', async () => {
    const hub = await running(
      rule(onTap, ['add', { eventdata: { a: 2, b: 2 } }], ['mod', { eventdata: { c: null } }]),
    );
    const event = tap({ a: 1, c: 1 }, { parent: 'earlier' });
    await send(hub, event);
    expect(hub.eventsOf('tap')[0].toJSON()).toEqual({ ...event.toJSON(), data: { a: 1, b: 2 } });
  });

  it('stop a rule that matches its own consequence, and report it once', async () => {
    const hub = await running(rule(anyOf(onTap, onConsequence), ['say', { text: 'again' }]));
    await send(hub, tap(), tap());
    expect(said(hub)).toEqual(['again', 'again']);
    expect(codes(hub)).toEqual(['RULE_LOOP']);
    expect(hub.errors[0].error.message).toContain('rules[0]');
  });

  it("end when many rules match each other's consequences", async () => {
    const hub = await running(...Array(12).fill(rule(anyOf(onTap, onConsequence), ['say', { text: 'x' }])));
    hub.dispatch(tap());
    await hub.idle();
    expect(said(hub)).toHaveLength(1012);
  });

  it('insert into history only once with insertIfNotExists', async () => {
    const schema = 'https://ns.adobe.com/personalization/eventHistoryOperation';
    const data = { operation: 'insertIfNotExists', content: { seen: '{%id%}' } };
    const hub = await running(rule(onTap, ['schema', { id: '', schema, data, text: '{%id%}' }]));
    await send(hub, tap({ id: 'a' }), tap({ id: 'a' }), tap({ id: 'b' }));
    expect(said(hub)).toEqual(['a', 'b']);
    expect((await new RulesApi(hub).queryHistory({ seen: 'a' })).count).toBe(1);
  });
});

describe.skipIf(!hasSharedData)("Adobe's cases on a hub", () => {
  it('dispatch the same events', async () => {
    const read = (name) => readFileSync(sharedData(`mobile-rules/${name}`));
    const cases = String(read('cases.jsonl'))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const played = cases.filter((one) => one.expect.dispatched);
    expect(played.length).toBeGreaterThan(10);
    for (const { name, rules, event, states, history = [], now, expect: wanted } of played) {
      const hub = await start([Rules.with({ rules: read(rules) })]);
      await hub.advance(Math.max((now ?? 1.8e12) - hub.clock.now(), 0));
      for (const [owner, state] of Object.entries(states ?? {})) await hub.standIn(owner, state as object);
      for (const { data, timestamp } of history) await new RulesApi(hub).recordHistory(data, timestamp);
      await hub.settle();
      const before = hub.events.length;
      await send(hub, new Event(name, event.type, event.source, event.data));
      const [trigger, ...rest] = hub.events.slice(before);
      expect(
        rest.map(({ type, source, data }) => ({ type, source, data })),
        name,
      ).toEqual(wanted.dispatched);
      if ('eventData' in wanted) expect(trigger.data, name).toEqual(wanted.eventData);
    }
  });
});

describe('RulesApi', () => {
  it('explains an event against the live states, and runs nothing', async () => {
    const hub = await running(rule(matcher('~state.cart/total', 'gt', 50), ['say', { text: 'big' }]));
    await hub.standIn('cart', { total: 20 });
    const [explanation] = await new RulesApi(hub).explain(tap());
    expect(explanation).toMatchObject({
      matched: false,
      failures: [{ key: '~state.cart/total', actual: 20 }],
    });
    expect(hub.eventsOf('tap')).toEqual([]);
  });

  it('replaces rules in order with events, and keeps them when the next file is bad', async () => {
    const hub = await start([Rules.with({ rules: saying('old') })]);
    const rules = new RulesApi(hub);
    hub.dispatch(tap());
    void rules.replaceRules(saying('new'));
    hub.dispatch(tap());
    await expect(rules.replaceRules(file({ condition: {} }))).rejects.toMatchObject({
      code: 'INVALID_RULES',
    });
    await send(hub, tap());
    expect(said(hub)).toEqual(['old', 'new', 'new']);
  });

  it('explains passing events only while someone watches', async () => {
    const hub = await start([Rules.with({ rules: saying('hi') })]);
    const seen = [];
    await send(hub, tap());
    const stop = new RulesApi(hub).watch(({ eventId, rules }) => seen.push([eventId, rules[0].matched]));
    const event = tap();
    await send(hub, event);
    stop();
    await send(hub, tap());
    expect(seen).toEqual([
      [event.id, true],
      [hub.eventsOf(EventType.RULES_ENGINE).at(-2).id, false],
    ]);
    expect(hub.eventsOf({ name: 'Rules Explained' })).toHaveLength(2);
  });
});
