import { hubArbitraries, runScenario, type HubLaw } from 'eventhub-runtime/testing';
import * as fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';

const numRuns = Number(process.env.EVENTHUB_RUNS ?? 2000);
const seed = Number(process.env.EVENTHUB_SEED ?? 1);
const timeout = 30_000 + numRuns * 20;

/** Each law, and the situations without which it would hold for want of a challenge. */
const LAWS: Record<HubLaw, string[]> = {
  'one order for all': [
    'a late registration',
    'a stopped extension resumes with a backlog',
    'onRegistered throws',
  ],
  'at most once': ['listener throws', 'an extension goes in mid-listener'],
  'never two at a time in one extension': ['events wait behind an async listener'],
  'a gate holds up nobody else': [
    'others pass a shut gate',
    'a gate opens',
    'a barrier opens',
    'readyForEvent throws',
  ],
  'a request settles exactly once': [
    'a request is answered',
    'a response is too late',
    'TIMEOUT',
    'ABORTED',
    'SHUT_DOWN',
  ],
  'a read at an event matches the model': [
    'a write to the regular state',
    'a write to the XDM state',
    'a write is refused',
    'a pending version is resolved behind a newer one',
    'a read over 64 numbers back',
    'a read over 4096 numbers back',
  ],
};

const forAllScenarios = (check) =>
  fc.asyncProperty(hubArbitraries(fc).scenario(), fc.scheduler(), async (scenario, scheduler) => {
    check(await runScenario(scenario, scheduler));
  });

describe(`the hub, in ${numRuns} scenarios from seed ${seed}`, () => {
  const broken = new Set<HubLaw>();
  const reached = new Map<string, number>();

  // One pass serves every law. A law that broke in it runs again by itself, to be shrunk.
  beforeAll(async () => {
    const tally = forAllScenarios((report) => {
      for (const law of report.broken.keys()) broken.add(law);
      for (const situation of report.reached) reached.set(situation, (reached.get(situation) ?? 0) + 1);
    });
    await fc.assert(tally, { numRuns, seed });
    if (process.env.EVENTHUB_RUNS) console.table(Object.fromEntries([...reached].sort()));
  }, timeout);

  for (const [law, situations] of Object.entries(LAWS) as [HubLaw, string[]][]) {
    it(law, { timeout }, async () => {
      if (broken.has(law)) {
        const holds = forAllScenarios((report) => expect(report.broken.get(law)).toBeUndefined());
        await fc.assert(holds, { numRuns, seed });
      }
      expect(broken).not.toContain(law);
      for (const situation of situations)
        expect(reached.get(situation) ?? 0, `scenarios with: ${situation}`).toBeGreaterThan(numRuns / 200);
    });
  }
});
