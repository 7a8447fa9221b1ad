import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ours, start, turbine } from './page.js';

const names = ['a', 'b', 'c', 'v', 'v.n', 'event.detail', 'event.detail.n', 'this.id', 'target', 'unknown'];
const textOf = (tokens) =>
  fc
    .array(fc.constantFrom(' A  b ', '%', '', ...tokens.map((name) => `%${name}%`)), { maxLength: 3 })
    .map((parts) => parts.join(''));
const valueOf = (tokens) => {
  const leaf = fc.oneof(textOf(tokens), fc.constantFrom(null, undefined, 0, 1, true, false));
  return fc.oneof({ weight: 3, arbitrary: leaf }, fc.array(leaf, { maxLength: 2 }), fc.record({ n: leaf }));
};
const modulePath = fc.constant('x/act.js');

const dataElement = (tokens) =>
  fc.record({
    modulePath,
    settings: fc.record({ how: fc.constantFrom('now', 'now', 'now', 'throw'), value: valueOf(tokens) }),
    defaultValue: fc.constantFrom(undefined, null, '', ' De  Fault'),
    cleanText: fc.boolean(),
    forceLowerCase: fc.boolean(),
    storageDuration: fc.constantFrom(undefined, 'pageview', 'session', 'visitor'),
  });

const component = fc.record({
  modulePath,
  settings: fc.record({
    how: fc.constantFrom('now', 'now', 'now', 'later', 'throw'),
    value: valueOf(names),
    ms: fc.constantFrom(5, 50),
  }),
  negate: fc.boolean(),
  delayNext: fc.boolean(),
  timeout: fc.constantFrom(undefined, 20, 100),
});

const rule = fc.record({
  events: fc.array(fc.record({ modulePath: fc.constant('x/event.js'), ruleOrder: fc.nat(2) }), {
    minLength: 1,
    maxLength: 2,
  }),
  conditions: fc.array(component, { maxLength: 2 }),
  actions: fc.array(component, { maxLength: 3 }),
});

const container = fc.record({
  settings: fc.record({
    undefinedVarsReturnEmpty: fc.boolean(),
    ruleComponentSequencingEnabled: fc.boolean(),
  }),
  dataElements: fc.record({
    a: dataElement(names.slice(1)),
    b: dataElement(names.slice(2)),
    c: dataElement(names.slice(3)),
  }),
  rules: fc
    .array(rule, { minLength: 1, maxLength: 4 })
    .map((rules) => rules.map((each, index) => ({ id: `RL${index}`, name: `rule ${index}`, ...each }))),
});

const visit = fc.array(fc.record({ v: valueOf([]), detail: valueOf([]) }), { minLength: 1, maxLength: 3 });

async function play(engine, input) {
  const [definition, steps] = structuredClone(input);
  const { window, satellite, log, fire, drain } = start(engine, definition);
  for (const { v, detail } of steps) {
    fire({ detail, element: { id: 'buy' } });
    satellite.setVar('v', v);
    log.push(structuredClone(names.map((name) => satellite.getVar(name))));
  }
  await drain();
  return { log, local: window.localStorage.items, session: window.sessionStorage.items };
}

test('generated containers run as they do on Turbine', { timeout: 60_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(container, visit, async (...input) => {
      expect(await play(ours, input)).toEqual(await play(turbine, input));
    }),
    { seed: 28, numRuns: 200 },
  );
});
