const { builtinModules } = require('node:module');
const { entries } = require('./scripts/entries.cjs');

const SOURCE = '^(core|extensions|samples|cli)/';
const exactly = (paths) => paths.map((path) => `^${path.replaceAll('.', '\\.')}$`);
const publicEntries = exactly(entries.map(({ source }) => source));
const appEntries = exactly(entries.filter(({ shipsInApps }) => shipsInApps).map(({ source }) => source));

const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to });

/** @type {import('dependency-cruiser').IConfiguration} */
module.exports = {
  forbidden: [
    ...[
      ['core', 'extensions|samples|cli'],
      ['extensions', 'samples|cli'],
      ['samples', 'cli'],
    ].map(([layer, above]) =>
      rule(
        `${layer}-imports-one-way`,
        'Imports point one way: cli → samples → extensions → core.',
        { path: `^${layer}/` },
        { path: `^(${above})/` },
      ),
    ),
    rule(
      'core-through-entries',
      'Code outside core uses only its public entries, so a user could have written it.',
      { path: '^(extensions|samples|cli)/' },
      { path: '^core/', pathNot: publicEntries },
    ),
    rule(
      'extensions-through-index',
      "Use another extension through its index.ts or one of the package's entries.",
      { path: '^(extensions/[^/]+|samples|cli)/' },
      { path: '^extensions/', pathNot: ['^$1/', '^extensions/[^/]+/index\\.ts$', ...publicEntries] },
    ),
    rule(
      'no-runtime-cycle',
      'Modules that load each other depend on load order. Cycles through `import type` are fine.',
      { path: SOURCE },
      { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    ),
    rule(
      'no-node-in-apps',
      'Entries that apps ship run in browsers and React Native. Use a port, or a conditional `#import`.',
      { path: appEntries },
      { path: `^(node:.+|${builtinModules.join('|')})$`, reachable: true },
    ),
    rule(
      'no-undeclared-dependency',
      'Users get only dependencies and peers, never devDependencies.',
      { path: SOURCE },
      { dependencyTypes: ['npm-dev', 'npm-no-pkg', 'npm-unknown'], dependencyTypesNot: ['npm', 'npm-peer'] },
    ),
    rule(
      'no-unshipped-code',
      'Tests, benchmarks and scripts are not in the package.',
      { path: SOURCE },
      { path: '^(test|bench|scripts)/' },
    ),
    rule(
      'no-unresolved',
      'An import that cannot be resolved would escape every other rule.',
      { path: SOURCE },
      { couldNotResolve: true },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    webpackConfig: { fileName: 'scripts/source-aliases.cjs' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'default', 'types'] },
  },
};
