import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { checkPackage, loadPackage, packPackage, validateManifest } from 'eventhub-runtime/tags/build';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { hasSharedData, sharedData } from '../../support/shared-data.js';
import { demoFiles, folderOf, type } from './support.js';

describe.skipIf(!hasSharedData)('validateManifest', () => {
  const read = (file) => JSON.parse(readFileSync(sharedData(`tags-manifests/${file}`), 'utf8'));

  it("gives Adobe's verdict on real manifests", () => {
    for (const [file, { valid }] of Object.entries<{ valid: boolean }>(read('verdicts.json').manifests)) {
      expect(validateManifest(read(file)).valid, file).toBe(valid);
    }
  });

  it("gives Adobe's verdict on edits of them", () => {
    for (const { base, path, value, remove, valid } of read('verdicts.json').variants) {
      const manifest = read(base);
      const keys = path.split('/').slice(1);
      const last = keys.pop();
      const holder = keys.reduce((at, key) => at[key], manifest);
      if (remove) Reflect.deleteProperty(holder, last);
      else holder[last] = value;
      expect(validateManifest(manifest).valid, base + path).toBe(valid);
    }
  });
});

describe('a package', () => {
  it.for([['utf8'], ['utf16le']] as const)(
    'reads and packs the same with a marked %s manifest',
    async ([encoding]) => {
      const saved = Buffer.from(`\uFEFF${demoFiles()['extension.json']}`, encoding);
      const packed = await packPackage(folderOf(demoFiles({}, { 'extension.json': saved })));
      expect(packed).toEqual(await packPackage(folderOf(demoFiles())));
    },
  );

  it('is refused as a zip that leaves its folder or swells', async () => {
    await expect(loadPackage(zipSync({ '../a.js': new Uint8Array(1) }))).rejects.toMatchObject({
      code: 'UNSAFE_ZIP',
    });
    await expect(loadPackage(zipSync({ a: new Uint8Array(3_000_000) }))).rejects.toMatchObject({
      code: 'TOO_LARGE',
    });
  });

  it('never follows a link out of its folder', async () => {
    const folder = folderOf(demoFiles());
    symlinkSync(folderOf({ secret: 'x' }), join(folder, 'view/out'), 'junction');
    await expect((await loadPackage(folder)).read('view/out/secret')).rejects.toMatchObject({
      code: 'UNSAFE_PACKAGE',
    });
    await expect(packPackage(folder)).rejects.toThrow('is a link that leaves the package');
  });

  it('has every problem reported with its path', async () => {
    const actions = [
      type('note'),
      type('note'),
      type('gone'),
      type('out', { libPath: '../a.js' }),
      type('bad'),
    ];
    const { errors } = await checkPackage(
      folderOf(demoFiles({ actions, version: 'one' }, { 'lib/bad.js': '(' })),
    );
    expect(errors.map(({ path, keyword }) => `${path} ${keyword}`)).toEqual([
      '/version pattern',
      '/actions/1/name duplicate',
      '/actions/2/libPath missing',
      '/actions/3/libPath unsafe-package',
      '/actions/4/libPath invalid-code',
    ]);
  });

  it('is packed with what its modules require, and nothing else', async () => {
    const files = {
      'lib/note.js': `// require('./unused')\nrequire('../node_modules/a/a.min'); "require('./unused')";`,
      'node_modules/a/a.min.js': "require('../../lib/note.js')",
      'lib/unused.js': '',
      'view/.env': '',
    };
    const zip = await loadPackage((await packPackage(folderOf(demoFiles({}, files)))).bytes);
    expect(await zip.list('.')).toEqual([
      'extension.json',
      'lib/note.js',
      'lib/now.js',
      'node_modules/a/a.min.js',
      'view/index.html',
    ]);
  });
});
