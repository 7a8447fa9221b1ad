import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { expectedOf, playTrace } from '../support/play-trace.js';

const scenarios = readFileSync(new URL('fixtures/android-traces.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

describe('the hub does what the Android hub did', () => {
  it.each(scenarios)('$name', async (scenario) => {
    expect(await playTrace(scenario)).toStrictEqual(expectedOf(scenario));
  });
});
