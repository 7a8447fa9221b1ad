import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildLibrary } from 'eventhub-runtime/tags/build';
import { JSDOM, VirtualConsole } from 'jsdom';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedData } from '../../support/shared-data.js';

const traces = hasSharedData
  ? readFileSync(sharedData('tags-traces/traces.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
  : [];

const plain = (value) => JSON.parse(JSON.stringify(value));

function open(script, html, storage, monitors) {
  const { window } = new JSDOM(`<body>${html}</body>`, {
    url: 'https://shop.example/',
    runScripts: 'outside-only',
    virtualConsole: new VirtualConsole(),
  });
  for (const [area, items] of Object.entries(storage)) Object.assign(window[area], items);
  const monitor = {
    ruleTriggered: ({ rule }) => monitors.push(['ruleTriggered', rule.name]),
    ruleCompleted: ({ rule }) => monitors.push(['ruleCompleted', rule.name]),
    ruleConditionFailed: ({ rule, condition }) =>
      monitors.push(['ruleConditionFailed', rule.name, rule.conditions.indexOf(condition)]),
    ruleActionFailed: ({ rule, action }) =>
      monitors.push(['ruleActionFailed', rule.name, rule.actions.indexOf(action)]),
  };
  window._satellite = { _monitors: [monitor] };
  window.eval(script);
  return window;
}

function payloadOf(step, document) {
  if ('payload' in step) return step.payload;
  const payload = 'detail' in step ? { detail: step.detail } : {};
  for (const key of ['element', 'target']) if (key in step) payload[key] = document.querySelector(step[key]);
  return payload;
}

const operations = {
  fire: (window, step) => window.fixture.fire(step.name, payloadOf(step, window.document)),
  getVar: ({ fixture, _satellite }, step) =>
    expect(plain(fixture.snapshot(_satellite.getVar(step.name, step.event)))).toEqual(step.expect),
  setVar: ({ _satellite }, step) => _satellite.setVar(step.values ?? step.name, step.value),
  setSource: ({ fixture }, step) => (fixture.values[step.key] = step.value),
  logLength: ({ fixture }, step) => expect(fixture.log).toHaveLength(step.expect),
  getStorage: (window, step) => expect(window[step.area].getItem(step.key)).toBe(step.expect),
  setStorage: (window, step) => window[step.area].setItem(step.key, step.value),
  setDebug: ({ _satellite }, step) => _satellite.setDebug(step.value),
};

describe.skipIf(!hasSharedData)('a built library does what Turbine was recorded doing', () => {
  test('all recordings are played', () => {
    expect(traces).toHaveLength(80);
  });

  test.each(traces)('$name', { timeout: 30_000 }, async ({ container, html = '', steps, ...expected }) => {
    const { script } = await buildLibrary({ container, packages: [sharedData('tags-traces/fixture')] });
    const log = [];
    const monitors = [];
    let window = open(script, html, {}, monitors);
    const close = () => {
      log.push(...plain(window.fixture.log));
      window.close();
    };

    for (const step of structuredClone(steps)) {
      // Short naps let a chain of the page's timers keep pace on a busy machine.
      if (step.op === 'wait') for (let waited = 0; waited < step.ms; waited += 5) await sleep(5);
      else if (step.op === 'reload') {
        const areas = step.newSession ? ['localStorage'] : ['localStorage', 'sessionStorage'];
        const kept = Object.fromEntries(areas.map((area) => [area, { ...window[area] }]));
        close();
        window = open(script, html, kept, monitors);
      } else operations[step.op](window, step);
    }
    close();
    expect({ log, monitors }).toEqual({ log: expected.log, monitors: expected.monitors });
  });
});
