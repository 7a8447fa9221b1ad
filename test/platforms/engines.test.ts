import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectedOf } from '../support/play-trace.js';
import { bundle } from './support/bundle.js';
import { launchChromium } from './support/chromium.js';
import { runInHermes } from './support/hermes.js';

const scenarios = readFileSync(new URL('../core/fixtures/android-traces.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

const entry = new URL('support/in-engine.ts', import.meta.url);
const call = `suite.run(JSON.parse(${JSON.stringify(JSON.stringify(scenarios))}))`;

const engines = {
  async Chromium() {
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      await page.addScriptTag({ content: await bundle(entry, { globalName: 'suite' }) });
      return await page.evaluate(call);
    } finally {
      await browser.close();
    }
  },

  async Hermes() {
    const script = await bundle(entry, { globalName: 'suite', target: 'es2016' });
    return runInHermes(`${script}\n${call}.then(print, (error) => print(error.stack));`);
  },
};

describe.each(Object.keys(engines))('the built package in %s', (engine) => {
  let results;
  beforeAll(async () => {
    const output = await engines[engine]();
    expect(output).toMatch(/^\{/);
    results = JSON.parse(output);
  });

  it.for(scenarios)('does what the Android hub did: $name', (scenario) => {
    expect(results.traces[scenarios.indexOf(scenario)]).toStrictEqual(expectedOf(scenario));
  });

  it('layers an update over the initial configuration', () => {
    expect(results.configuration).toEqual({ org: 'acme', size: 2 });
  });

  it('answers requests through MobileCore', () => {
    expect(results.mobileCore).toEqual({ data: { text: 'hi' }, privacy: 'OPT_OUT' });
  });

  it('says in a timeout who waits for whom', () => {
    expect(results.timeout).toEqual({
      code: 'TIMEOUT',
      reason: 'blocked',
      message: expect.stringMatching(/com\.example\.echo.*com\.adobe\.module\.configuration/s),
    });
  });

  it('reads every page of a Reactor list', () => {
    expect(results.reactor).toEqual(['Rule 1', 'Rule 2']);
  });

  it('records with redaction, and reads the recording back', () => {
    expect(results.recording).toEqual({ email: '[redacted]', isNaN: true });
  });
});
