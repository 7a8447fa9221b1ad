// Leads dependency-cruiser from `eventhub-runtime/…` and `#name` to the source that an app's bundler would
// get, and not to dist/. It takes aliases only in the shape of a webpack configuration.
const { join } = require('node:path');
const { appImports, entries } = require('./entries.cjs');

const aliasOf = ({ specifier, source }) => [`${specifier}$`, join(__dirname, '..', source)];

module.exports = { resolve: { alias: Object.fromEntries([...entries, ...appImports].map(aliasOf)) } };
