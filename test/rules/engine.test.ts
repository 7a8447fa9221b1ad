import { compileRules, EventHistory, mergeEventData } from 'eventhub-runtime/rules';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { eventWith, fileOf, group, historical, matcher } from './build-rules.js';

const holds = (condition, data, context = {}) =>
  compileRules(fileOf([condition])).evaluate(eventWith(data), context).length === 1;
const render = (text, data, context = {}) =>
  compileRules(fileOf([matcher('~type', 'ex')], { text })).evaluate(eventWith(data), context)[0]?.detail.text;

describe('matchers', () => {
  it.each([
    [2.7, 'eq', [2], true],
    ['2.7', 'gt', [2], false],
    ['2.7', 'gt', [2.5], true],
    ['3', 'eq', [false], true],
    ['ABC', 'eq', ['x', 'abc'], true],
    ['abc', 'ne', ['x', 'ABC'], false],
    ['abc', 'ne', [1], false],
    [undefined, 'ne', ['x'], false],
    [undefined, 'nc', ['x'], false],
    [null, 'nx', [], true],
    [3, 'gt', ['2'], true],
    ['', 'lt', ['2'], false],
    [true, 'ge', [1], true],
    [2, 'le', [2], true],
    [123, 'co', ['2'], true],
    ['Abc', 'sw', ['aB'], true],
    ['abC', 'ew', ['Bc'], true],
    ['3000000000', 'eq', [3e9], false],
    [3e9, 'eq', [3e9], true],
    [{ a: 1 }, 'ex', [], false],
    [[1], 'ex', [], false],
    [{}, 'ex', [], true],
    [1, 'ex', [1], false],
  ])('%j %s %j is %s', (value, name, values, expected) => {
    expect(holds(matcher('v', name, ...values), { v: value })).toBe(expected);
  });

  it('tells 2.0 from 2 in text and bytes', () => {
    const text = JSON.stringify(fileOf([matcher('v', 'gt', 2)], { text: '[2.0]' })).replace('[2]', '[2.0]');
    for (const source of [text, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
      expect(compileRules(source).evaluate(eventWith({ v: 2.5 }))).toMatchObject([
        { detail: { text: '[2.0]' } },
      ]);
    }
    expect(holds(matcher('v', 'gt', 2), { v: 2.5 })).toBe(false);
  });

  it('reads dotted names and array items, and nothing inherited', () => {
    expect(holds(matcher('a.b.0.c', 'eq', 1), { 'a.b': [{ c: 1 }] })).toBe(true);
    expect(holds(matcher('a.length', 'ex'), { a: [1] })).toBe(false);
    expect(holds(matcher('constructor', 'ex'), {})).toBe(false);
  });

  it('honours history bounds however small, and counts a failing store as -1', () => {
    const history = new EventHistory();
    history.record({ a: 1 }, 500);
    const count = (value, from) => historical({ events: [{ a: 1 }], matcher: 'eq', value, from });
    expect([holds(count(1, 500), {}, { history }), holds(count(0, 501), {}, { history })]).toEqual([
      true,
      true,
    ]);
    const query = () => {
      throw new Error('broken');
    };
    expect(holds(count(-1, 0), {}, { history: { query } })).toBe(true);
  });
});

describe('tokens', () => {
  it.each([
    ['{%double(v)%}', 3, '3.0'],
    ['{%double(v)%}', 12e6, '1.2E7'],
    ['{%urlenc(v)%}', "é!'*~", '%C3%A9%21%27%2A~'],
    ['{%urlenc(v)%}', '\ud800😀', '%EF%BF%BD%F0%9F%98%80'],
    ['a{%v%}b{%v', 1, ''],
    ['{% v %}', 1, ''],
    ['{%v%}', '{%~type%}', '{%~type%}'],
    ['{%~all_url%}', { a: [1, 2] }, 'v.a=1%2C2'],
    ['{%~timestampu%} {%~timestampp%}', 0, '1 1970-01-01T00:00:01.500Z'],
  ])('%s with %j gives %j', (text, v, expected) => {
    expect(render(text, { v }, { now: 1500 })).toBe(expected);
  });

  it('writes the local offset in ~timestampz', () => {
    const offset = vi.spyOn(Date.prototype, 'getTimezoneOffset').mockReturnValue(210);
    const text = render('{%~timestampz%}', {}, { now: 0 });
    offset.mockRestore();
    expect(text).toBe('1969-12-31T20:30:00-0330');
  });
});

describe('mergeEventData', () => {
  it('merges into an empty nested object', () => {
    expect(mergeEventData({ c: {} }, { c: { a: 1 } }, 'add')).toEqual({ c: { a: 1 } });
  });

  it('treats __proto__ as data', () => {
    const json = '{"__proto__":{"a":1}}';
    expect(JSON.stringify(mergeEventData({}, JSON.parse(json), 'mod'))).toBe(json);
  });
});

describe('a bad file', () => {
  const good = matcher('a', 'ex');
  it.each([
    [{}, 'not a rules file: rules must be an array, but is missing'],
    [
      fileOf([good, group('and', { type: 'x' })]),
      'rule 1 is invalid: rules[1].condition.definition.conditions[0].type',
    ],
    [fileOf([matcher('a', 'is')]), 'rules[0].condition.definition.matcher must be one of eq,'],
    [fileOf([group('or')]), 'rules[0].condition.definition.conditions must be'],
    [fileOf([good], {}), 'rules[0].consequences[0].detail must be'],
    [
      fileOf([Array.from({ length: 99 }).reduce((inner) => group('and', inner), good)]),
      'nested deeper than 200',
    ],
  ])('is refused with the rule and path at fault (%#)', (file, message) => {
    expect(() => compileRules(file)).toThrow(
      expect.objectContaining({ code: 'INVALID_RULES', message: expect.stringContaining(message) }),
    );
  });

  it('loads with a warning when an unknown matcher is one of a group', () => {
    const rules = compileRules(fileOf([group('AND', good, matcher('a', 'is'))]));
    expect(rules.evaluate(eventWith({ a: 1 }))).toHaveLength(1);
    expect(rules.warnings).toEqual([expect.stringContaining('conditions[1].definition.matcher')]);
  });
});

describe('explain', () => {
  it('names each condition that failed, and the value it met', () => {
    const rescued = group('or', matcher('a', 'nx'), matcher('a', 'ex'));
    const condition = group(
      'and',
      rescued,
      matcher('a', 'eq', 'y'),
      matcher('a', 'gt', 1),
      matcher('b', 'ex'),
    );
    expect(compileRules(fileOf([condition])).explain(eventWith({ a: 'x' }))[0]?.failures).toMatchObject([
      { path: 'rules[0].condition.definition.conditions[1]', key: 'a', actual: 'x', reason: 'mismatch' },
      { matcher: 'gt', values: [1], reason: 'wrong-type' },
      { key: 'b', actual: null, reason: 'missing' },
    ]);
  });
});

describe('the index', () => {
  it('agrees with a plain scan on generated rules and events', () => {
    const value = fc.constantFrom<unknown>('x', 'X', '', '1', 'true', 1, 1.5, 0, true, false, 3e9, null, {});
    const key = fc.constantFrom('~type', '~source', 'a', 'b', 'c.d', '~state.o/a');
    const name = fc.oneof(
      fc.constant('eq'),
      fc.constantFrom(...'eq ne gt ge lt le co nc sw ew ex nx'.split(' ')),
    );
    const leaf = fc
      .tuple(key, name, fc.array(value, { maxLength: 7 }))
      .map(([k, n, values]) => matcher(k, n, ...values));
    const nest = (inner) =>
      fc.oneof(
        leaf,
        fc
          .tuple(fc.constantFrom('and', 'or'), fc.array(inner, { minLength: 1, maxLength: 4 }))
          .map(([logic, all]) => group(logic, ...all)),
      );
    const data = fc.option(
      fc.record({ a: value, b: value, c: fc.record({ d: value }) }, { requiredKeys: [] }),
    );
    const text = fc.constantFrom('x', 'X', '1');
    const events = fc.array(fc.record({ type: text, source: text, data }), { minLength: 10 });
    const outcomes = new Set();
    fc.assert(
      fc.property(
        fc.array(nest(nest(nest(leaf))), { minLength: 1 }),
        events,
        data,
        (conditions, all, state) => {
          const rules = compileRules(fileOf(conditions));
          const context = { state: () => state };
          for (const event of all) {
            // explain walks every condition of every rule, and never consults the index.
            const scanned = rules.explain(event, context);
            for (const { matched } of scanned) outcomes.add(matched);
            expect(rules.match(event, context).map(({ rule }) => rule)).toEqual(
              scanned.filter(({ matched }) => matched).map(({ rule }) => rule),
            );
          }
        },
      ),
      { seed: 6, numRuns: 300 },
    );
    expect(outcomes.size).toBe(2);
  });

  it('checks every equality of a rule that has more than it indexes', () => {
    const keys = 'abcdefgh'.split('');
    const condition = group('and', ...keys.map((key) => matcher(key, 'eq', 1)));
    const data = Object.fromEntries(keys.map((key) => [key, 1]));
    expect([holds(condition, data), holds(condition, { ...data, h: 2 })]).toEqual([true, false]);
  });

  it('never evaluates a rule for another type of event', () => {
    const state = vi.fn();
    holds(group('and', matcher('~state.o/a', 'ex'), matcher('~type', 'eq', 'other')), {}, { state });
    expect(state).not.toHaveBeenCalled();
  });
});
