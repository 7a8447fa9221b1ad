import { createRequire } from 'node:module';
import { compileRules } from 'eventhub-runtime/rules';
import { type Contender, race } from '../harness/race.js';
import type { Suite } from '../harness/workload.js';
import { checkMatches, events, rulesFile } from './fixtures.js';

type AdobeEngine = (file: object) => { execute(context: object): { id: string }[][] };

// The package names a declaration file that it does not ship.
const adobeEngine = createRequire(import.meta.url)('@adobe/aep-rules-engine') as AdobeEngine;

function ours(size: number, role: Contender['role']): Contender {
  const rules = compileRules(rulesFile(size));
  const batch = (): void => {
    for (const event of events) checkMatches(rules.evaluate(event).length);
  };
  return { name: `eventhub, ${size} rules`, role, batch };
}

function adobe(size: number): Contender {
  const engine = adobeEngine(rulesFile(size));
  // It takes a flat context. Flattening is left out of its time.
  const contexts = events.map(({ type, source, data }) => ({ '~type': type, '~source': source, ...data }));
  const batch = (): void => {
    for (const context of contexts) checkMatches(engine.execute(context).length);
  };
  return { name: '@adobe/aep-rules-engine', role: 'peer', batch };
}

const common = { unit: 'events', batchSize: events.length };

export const suite: Suite = {
  evaluate: () =>
    race({
      ...common,
      title: '500 rules, of which 5 match',
      contenders: [ours(500, 'ours'), adobe(500)],
      atLeast: 20,
    }),
  scaling: () =>
    race({
      ...common,
      title: 'Ten times the rules, with the same matches',
      contenders: [ours(5000, 'ours'), ours(500, 'peer')],
      atLeast: 0.5,
    }),
};
