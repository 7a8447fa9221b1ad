import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import config from '../../.dependency-cruiser.cjs';
import { lendModules, root, run, scratch, tool, writeFiles } from './workspace.js';

/** Each rule, a file that breaks it, and that file's import. */
const OFFENCES = [
  ['core-imports-one-way', 'core/up.ts', '../extensions/b/index.js'],
  ['extensions-imports-one-way', 'extensions/a/up.ts', '../../samples/plain.js'],
  ['samples-imports-one-way', 'samples/up.ts', '../cli/plain.js'],
  ['core-through-entries', 'extensions/a/deep.ts', '../../core/inner.js'],
  ['extensions-through-index', 'extensions/a/nosy.ts', '../b/inner.js'],
  ['no-runtime-cycle', 'core/cycle-a.ts', './cycle-b.js'],
  ['no-node-in-apps', 'core/rx/index.ts', 'eventhub-runtime/node'],
  ['no-undeclared-dependency', 'core/dev.ts', 'prettier'],
  ['no-unshipped-code', 'core/tested.ts', '../test/plain.js'],
  ['no-unresolved', 'core/lost.ts', './missing.js'],
];

const INNOCENT = {
  'core/index.ts': `import './inner.js'; import 'immer';`,
  'core/inner.ts': `import type {} from './index.js';`,
  'core/cycle-b.ts': `import './cycle-a.js';`,
  'core/node/index.ts': `import 'node:fs';`,
  'extensions/a/index.ts': `import '../../core/index.js'; import '../b/index.js';`,
  'extensions/b/index.ts': `import './inner.js';`,
  'extensions/b/inner.ts': '',
  'samples/plain.ts': '',
  'cli/plain.ts': '',
  'test/plain.ts': '',
};

const folder = scratch();
let violations;

beforeAll(async () => {
  for (const path of ['package.json', '.dependency-cruiser.cjs', 'scripts']) {
    cpSync(join(root, path), join(folder, path), { recursive: true });
  }
  lendModules(folder);
  writeFiles(folder, INNOCENT);
  for (const [, file, target] of OFFENCES) writeFiles(folder, { [file]: `import '${target}';` });
  const layers = ['core', 'extensions', 'samples', 'cli'];
  const { summary } = JSON.parse(await run(folder, tool('depcruise'), '--output-type', 'json', ...layers));
  violations = summary.violations.map(({ rule, from }) => `${rule.name}: ${from}`);
});

describe('the import rules', () => {
  it('catch each kind of offence, and nothing else', () => {
    expect(violations.sort()).toEqual(OFFENCES.map(([rule, file]) => `${rule}: ${file}`).sort());
  });

  it('each have an offence here', () => {
    expect(config.forbidden.map(({ name }) => name)).toEqual(OFFENCES.map(([rule]) => rule));
  });
});
