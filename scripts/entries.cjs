// The package's entries as its tools need them, read from package.json.
const manifest = require('../package.json');

/** Entries for servers, builds and tests. Every other one ships in apps, so it may use no Node built-in. */
const NODE_ONLY = [
  './inspector/server',
  './node',
  './testing',
  './reactor/emulator',
  './reactor/folder',
  './remote',
  './tags/build',
  './tags/dev',
];

const sourceOf = (built) => built.replace('./dist/', '').replace(/\.js$/, '.ts');
const conditional = (map = {}) => Object.entries(map).filter(([, target]) => typeof target === 'object');

/** What users can import. */
exports.entries = conditional(manifest.exports).map(([subpath, target]) => ({
  specifier: manifest.name + subpath.slice(1),
  source: sourceOf(target.default),
  shipsInApps: !NODE_ONLY.includes(subpath),
}));

/** The source that an app's bundler gets for each `#name` import. */
exports.appImports = conditional(manifest.imports).map(([specifier, target]) => ({
  specifier,
  source: sourceOf(target.default),
}));
