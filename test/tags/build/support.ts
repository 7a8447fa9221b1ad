import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { temporaryFolder } from '../../support/temporary-folder.js';

/** A folder with these files, removed after the test. */
export function folderOf(files = {}) {
  const folder = temporaryFolder();
  for (const [path, content] of Object.entries<string | Uint8Array>(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

const $schema = 'http://json-schema.org/draft-04/schema#';

export const type = (name, more = {}) => ({
  name,
  displayName: name,
  libPath: `lib/${name}.js`,
  schema: { $schema, type: 'object' },
  ...more,
});

/** The files of a valid package, whose event fires at once and whose action notes its settings. */
export const demoFiles = (manifest = {}, files = {}) => ({
  'extension.json': JSON.stringify({
    name: 'demo',
    platform: 'web',
    version: '1.0.0',
    displayName: 'Démo',
    description: 'For tests.',
    author: { name: 'Tests' },
    viewBasePath: 'view/',
    events: [type('now')],
    actions: [type('note')],
    ...manifest,
  }),
  'view/index.html': '<p>',
  'lib/now.js': 'module.exports = function (settings, trigger) { trigger(); };',
  'lib/note.js': 'module.exports = function (settings) { window.noted = settings; }; // no line end',
  ...files,
});
