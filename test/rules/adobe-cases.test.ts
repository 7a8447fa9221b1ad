import { readdirSync, readFileSync } from 'node:fs';
import { compileRules, EventHistory, mergeEventData } from 'eventhub-runtime/rules';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedData } from '../support/shared-data.js';

const read = (name) => readFileSync(sharedData(`mobile-rules/${name}`));
const cases = hasSharedData
  ? String(read('cases.jsonl'))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
  : [];
const files = hasSharedData
  ? readdirSync(sharedData('mobile-rules')).filter((name) => /^(?!config_).*\.(json|txt)$/.test(name))
  : [];

/** Every other file loads. */
const REFUSED = {
  'sample_rules_json_unknown_condition_type.json':
    'rule 0 is invalid: rules[0].condition.definition.conditions[0].type',
  'sample_rules_nonJson.txt': 'invalid JSON at line 1, column 1',
  'sample_rules_unit_test4_noaction.json': 'the top level must be an object, but is an array',
};

describe.skipIf(!hasSharedData)("Adobe's rules", () => {
  // What a case expects under `dispatched` needs a hub, and is checked with the extension.
  it.each(cases.filter((one) => Object.keys(one.expect).some((key) => key !== 'dispatched')))(
    '$name',
    (one) => {
      const history = new EventHistory();
      for (const { data, timestamp } of one.history ?? []) history.record(data, timestamp);
      const context = { state: (owner) => one.states[owner], history, now: one.now };
      for (const source of [read(one.rules), JSON.parse(String(read(one.rules)))]) {
        const found = compileRules(source).evaluate(one.event, context);
        const actual = {
          consequenceIds: found.map(({ id }) => id),
          consequenceDetails: found.map(({ detail }) => detail),
          eventData: found.reduce(
            (data, { type, detail }) =>
              type === 'add' || type === 'mod' ? mergeEventData(data, detail.eventdata, type) : data,
            one.event.data,
          ),
        };
        for (const key of Object.keys(actual).filter((key) => key in one.expect))
          expect(actual[key], key).toEqual(one.expect[key]);
      }
    },
  );

  it.each(files)('%s loads, or is refused with its cause', (name) => {
    const compile = () => compileRules(read(name), name);
    if (name in REFUSED) expect(compile).toThrow(REFUSED[name]);
    else expect(compile().size).toBe(JSON.parse(String(read(name))).rules.length);
  });
});
