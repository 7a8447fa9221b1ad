import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { transform } from 'esbuild';
import { buildLibrary } from 'eventhub-runtime/tags/build';
import { type Contender, race } from '../harness/race.js';
import type { Suite } from '../harness/workload.js';
import { RULES, shop } from './fixtures.js';

const LIMIT_BYTES = 10_000;

const turbine = readFileSync(
  createRequire(import.meta.url).resolve('@adobe/reactor-turbine/dist/engine.js'),
  'utf8',
);

// The builder's public way to the engine's text: a library with nothing in it.
const { script: emptyLibrary } = await buildLibrary({ container: { rules: [] }, packages: [] });

function contender(name: string, role: Contender['role'], script: string): Contender {
  const { container, fire } = shop();
  // The setter ignores the empty library's own container, in favour of ours.
  const satellite = Object.defineProperty({}, 'container', {
    get: () => container,
    set: () => undefined,
    configurable: true,
  });
  const storage = { getItem: (): null => null, setItem: (): void => undefined };
  const document = { cookie: '', createElement: (): object => ({}), querySelectorAll: (): never[] => [] };
  const window = {
    _satellite: satellite,
    document,
    localStorage: storage,
    sessionStorage: storage,
    Promise,
    atob,
    console,
  };
  compileFunction(script, ['window', 'document', '_satellite', 'navigator']).call(
    window,
    window,
    document,
    satellite,
    { userAgent: '' },
  );
  return { name, role, batch: fire };
}

const kB = (text: string): string => `${(gzipSync(text).length / 1000).toFixed(2)} kB`;
const minified = async (text: string): Promise<string> => (await transform(text, { minify: true })).code;

export const suite: Suite = {
  firings: () =>
    race({
      title: `${RULES} rules on one trigger; a condition and an action with three tokens each`,
      unit: 'firings',
      batchSize: RULES,
      contenders: [
        contender('eventhub', 'ours', emptyLibrary),
        contender('@adobe/reactor-turbine', 'peer', turbine),
      ],
      atLeast: 2,
    }),
  size: async () => ({
    title: 'The web engine as a library holds it, gzipped',
    rows: [
      ['', 'as it is', 'minified'],
      ['eventhub', kB(emptyLibrary), kB(await minified(emptyLibrary))],
      ['@adobe/reactor-turbine', kB(turbine), kB(await minified(turbine))],
    ],
    result: kB(emptyLibrary),
    target: { text: `≤ ${LIMIT_BYTES / 1000} kB`, met: gzipSync(emptyLibrary).length <= LIMIT_BYTES },
  }),
};
