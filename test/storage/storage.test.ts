import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { EventHub, Extension, memoryStorage } from 'eventhub-runtime';
import { webStorage } from 'eventhub-runtime/web';
import { fileStorage } from 'eventhub-runtime/node';
import { itAtScale } from '../core/support.js';
import { temporaryFolder } from '../support/temporary-folder.js';

function localStorageLike(items = new Map()) {
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
    removeItem: (key) => void items.delete(key),
    key: (index) => [...items.keys()][index] ?? null,
    get length() {
      return items.size;
    },
  };
}

function asyncStorageLike(items = new Map()) {
  const later = (action) => new Promise((resolve) => setImmediate(() => resolve(action())));
  return {
    getItem: (key) => later(() => items.get(key) ?? null),
    setItem: (key, text) => later(() => void items.set(key, text)),
    removeItem: (key) => later(() => void items.delete(key)),
    getAllKeys: () => later(() => [...items.keys()]),
  };
}

async function extensionOn(storage, name = 'com.example.notes') {
  const hub = new EventHub({ storage, logLevel: 'silent' });
  onTestFinished(() => hub.shutdown());
  const errors = [];
  hub.on('error', ({ error }) => errors.push(error));
  let api;
  await hub.registerExtension(
    class extends Extension {
      name = name;
      onRegistered() {
        api = this.api;
      }
    },
  );
  return { hub, store: api.storage, errors };
}

const LONG_KEY = 'Long/'.repeat(400);
const AWKWARD_KEYS = [
  '',
  '.',
  '..',
  '../x',
  '..\\x',
  'a',
  'A',
  '%41',
  'con',
  'NUL.txt',
  'a.',
  'a ',
  'a:b',
  'a~b',
];
AWKWARD_KEYS.push('\0', '\u00e9', 'e\u0301', '\ud800', '🎉', '__proto__', `${LONG_KEY}1`, `${LONG_KEY}2`);

describe.each([
  ['memoryStorage', () => memoryStorage()],
  ['webStorage on localStorage', () => webStorage(localStorageLike())],
  ['webStorage on AsyncStorage', () => webStorage(asyncStorageLike())],
  ['fileStorage', () => fileStorage(join(temporaryFolder(), 'not', 'yet'))],
])('%s', (_, create) => {
  it('keeps, lists and removes text under any key', async () => {
    const storage = create();
    expect([await storage.get('a'), await storage.keys()]).toEqual([null, []]);
    await storage.remove('a');
    for (const [index, key] of AWKWARD_KEYS.entries()) await storage.set(key, `№${index}`);
    for (const [index, key] of AWKWARD_KEYS.entries()) expect(await storage.get(key)).toBe(`№${index}`);
    expect((await storage.keys()).sort()).toEqual([...AWKWARD_KEYS].sort());
    for (const key of AWKWARD_KEYS) await storage.remove(key);
    expect(await storage.keys()).toEqual([]);
  });

  it('gives an extension its last write after a restart, and shows it to no other', async () => {
    const storage = create();
    const first = await extensionOn(storage);
    for (let count = 1; count <= 5; count++) void first.store.set('visits', { count });
    await first.hub.shutdown();
    const { store } = await extensionOn(storage);
    expect([await store.keys(), await store.get('visits')]).toEqual([['visits'], { count: 5 }]);
    const other = await extensionOn(storage, 'com.example');
    expect([await other.store.keys(), await other.store.get('visits')]).toEqual([[], undefined]);
  });

  it.each([
    ['{"format":1,"val', 'is corrupt'],
    ['', 'is corrupt'],
    ['{"format":2,"value":1}', 'later release'],
  ])('sets %j aside before a write, and reports it', async (text, fault) => {
    const storage = create();
    await storage.set('com.example.notes/a', text);
    const { store, errors } = await extensionOn(storage);
    await store.set('a', 2);
    expect([await store.get('a'), await store.keys()]).toEqual([2, ['a']]);
    expect(errors).toMatchObject([{ code: 'STORAGE_CORRUPT', message: expect.stringContaining(fault) }]);
    const place = /set aside as "(.*)"/.exec(errors[0].message)[1];
    expect(storage.setAside ? readFileSync(place, 'utf8') : await storage.get(place)).toBe(text);
  });
});

describe('webStorage', () => {
  it('leaves the page’s other items alone', async () => {
    const items = new Map([['theme', 'dark']]);
    const storage = webStorage(localStorageLike(items));
    await storage.set('theme', 'light');
    expect(await storage.keys()).toEqual(['theme']);
    expect(Object.fromEntries(items)).toEqual({ theme: 'dark', 'eventhub:theme': 'light' });
  });

  it('turns a full quota into STORAGE_FAILED', async () => {
    const setItem = () => {
      throw new Error('Quota exceeded');
    };
    const { store } = await extensionOn(webStorage({ ...localStorageLike(), setItem }));
    await expect(store.set('a', 1)).rejects.toMatchObject({ code: 'STORAGE_FAILED' });
  });
});

describe('fileStorage', () => {
  it('uses only names that are safe on every file system, inside its folder', async () => {
    const parent = temporaryFolder();
    const storage = fileStorage(join(parent, 'data'));
    const keys = new Set([
      ...AWKWARD_KEYS,
      ...fc.sample(fc.string({ unit: 'binary' }), { seed: 3, numRuns: 30 }),
    ]);
    for (const key of keys) await storage.set(key, 'x');
    expect(new Set(await storage.keys())).toEqual(keys);
    expect(readdirSync(parent)).toEqual(['data']);
    for (const name of readdirSync(join(parent, 'data'))) {
      expect(name).toMatch(/^(?!\.|(con|nul)\.)[a-z0-9._%~-]{1,125}$/);
    }
  });

  itAtScale('never shows a reader half a write', async () => {
    const storage = fileStorage(temporaryFolder());
    await storage.set('a', 'a'.repeat(1e6));
    let writing = true;
    const written = storage.set('a', 'b'.repeat(1e6)).then(() => (writing = false));
    while (writing) expect((await storage.get('a')).length).toBe(1e6);
    await written;
  });

  it.skipIf(process.platform === 'win32')('keeps its files private', async () => {
    const folder = temporaryFolder();
    await fileStorage(folder).set('a', 'x');
    expect(statSync(join(folder, 'a.json')).mode & 0o077).toBe(0);
  });

  it('keeps every file that is not valid UTF-8, byte for byte', async () => {
    const folder = temporaryFolder();
    const { store, errors } = await extensionOn(fileStorage(folder));
    const damaged = Buffer.from('{"format":1,"value":"caf\xe9"}', 'latin1');
    for (let round = 0; round < 2; round++) {
      writeFileSync(join(folder, 'com.example.notes%2fa.json'), damaged);
      expect(await store.get('a')).toBeUndefined();
    }
    expect(readdirSync(folder).map((name) => readFileSync(join(folder, name)))).toEqual([damaged, damaged]);
    expect(errors.map(({ code }) => code)).toEqual(['STORAGE_CORRUPT', 'STORAGE_CORRUPT']);
  });

  it('reads a file that an editor saved again as UTF-16', async () => {
    const folder = temporaryFolder();
    writeFileSync(
      join(folder, 'com.example.notes%2fa.json'),
      '\uFEFF{"format":1,"value":"é"}\r\n',
      'utf16le',
    );
    expect(await (await extensionOn(fileStorage(folder))).store.get('a')).toBe('é');
  });

  it('reads and writes format 1', async () => {
    const fixture = fileURLToPath(new URL('fixtures/format-1', import.meta.url));
    const values = { 'Cart/東': { items: [1, null, 'é'] }, [LONG_KEY]: true };
    const [copy, fresh] = [temporaryFolder(), temporaryFolder()];
    cpSync(fixture, copy, { recursive: true });
    const [reader, writer] = [await extensionOn(fileStorage(copy)), await extensionOn(fileStorage(fresh))];
    expect(await reader.store.keys()).toEqual(Object.keys(values));
    for (const [key, value] of Object.entries(values)) {
      expect(await reader.store.get(key)).toEqual(value);
      await writer.store.set(key, value);
    }
    const contents = (folder) =>
      readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
    expect(contents(fresh)).toEqual(contents(fixture));
  });
});

describe('an extension’s storage', () => {
  it('lists its own keys, sorted, once earlier writes have finished', async () => {
    const storage = webStorage(asyncStorageLike());
    await (await extensionOn(storage, 'other')).store.set('foreign', 1);
    const { store } = await extensionOn(storage);
    for (const key of ['b', 'gone', 'a']) void store.set(key, 1);
    void store.remove('gone');
    expect(await store.keys()).toEqual(['a', 'b']);
  });

  it('keeps every bad entry that it sets aside, and says what was wrong with each', async () => {
    const storage = memoryStorage();
    const { store, errors } = await extensionOn(storage, 'n');
    const texts = [
      '{"format":1}',
      '{"format":2,"value":"x"}',
      '{"format":1,"value":7}',
      '{"format":0,"value":"x"}',
    ];
    for (const text of texts) {
      await storage.set('n/k', text);
      expect(await store.get('k', (value) => typeof value !== 'number')).toBeUndefined();
    }
    const places = await storage.keys();
    expect(await Promise.all(places.map(storage.get))).toEqual(texts);
    expect(errors.map(({ message }) => message.includes('later release'))).toEqual([
      false,
      true,
      false,
      false,
    ]);
    expect(errors[3].message).toContain(places[3]);
  });

  it('refuses a folder or a store that is none', () => {
    for (const bad of ['', undefined]) {
      expect(() => fileStorage(bad)).toThrow(/path of a folder/);
      expect(() => webStorage(bad)).toThrow(/localStorage or AsyncStorage/);
    }
  });

  it.skipIf(process.platform === 'win32')('writes files that only their owner can read', async () => {
    const folder = temporaryFolder();
    await fileStorage(folder).set('k', 'v');
    expect(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([0o600]);
  });
});
