import { Event } from 'eventhub-runtime';
import { hubArbitraries, runScenario } from 'eventhub-runtime/testing';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const arbitraries = hubArbitraries(fc);
const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns = 300) => fc.sample(arbitrary, { seed: 1, numRuns });

describe('hubArbitraries', () => {
  it('makes data that an event and JSON both carry unchanged', () => {
    for (const data of sample(arbitraries.eventData())) {
      expect(JSON.stringify(new Event('', 'a', 'b', data).data)).toBe(JSON.stringify(data));
      // By entries, since an equality check looks at a `constructor` key as it would at a class.
      expect(fc.stringify(JSON.parse(JSON.stringify(data)))).toBe(fc.stringify(data));
    }
  });

  it('includes empty data, nested data and awkward keys', () => {
    const texts = sample(arbitraries.eventData()).map((data) => JSON.stringify(data));
    expect(texts).toContain('{}');
    for (const part of ['"__proto__":', '"a.b":', '":{"', '":[']) expect(texts.join()).toContain(part);
  });

  it('makes undispatched events, with and without data', () => {
    const events = sample(arbitraries.event());
    expect(events.every((event) => event instanceof Event && event.number === undefined)).toBe(true);
    expect(new Set(events.map((event) => event.data === null))).toEqual(new Set([true, false]));
  });

  it('keeps to a given type, source and data', () => {
    const given = { type: 'cart', source: fc.constantFrom('in', 'out'), data: fc.constant({ n: 1 }) };
    const made = sample(arbitraries.event(given)).map((it) => `${it.type} ${it.source} ${it.data?.n}`);
    expect(new Set(made)).toEqual(new Set(['cart in 1', 'cart out 1']));
  });

  it('makes every kind of write to both states, with the given values', () => {
    const operations = sample(arbitraries.stateOperation(fc.constant({ n: 1 })));
    expect(new Set(operations.map(({ kind, xdm }) => `${kind} ${xdm}`)).size).toBe(8);
    expect(new Set(operations.map(({ value }) => value?.n))).toEqual(new Set([1]));
  });

  it('makes scenarios that play the same way each time', async () => {
    const play = async () => {
      const runs = sample(fc.tuple(arbitraries.scenario(), fc.scheduler()), 30);
      const reports = [];
      for (const [scenario, scheduler] of runs)
        reports.push([await runScenario(scenario, scheduler), String(scheduler)]);
      return reports;
    };
    expect(await play()).toEqual(await play());
  });

  it('says what to pass when it is not given fast-check', () => {
    expect(() => hubArbitraries(undefined as never)).toThrow(/import \* as fc from 'fast-check'/);
  });
});
