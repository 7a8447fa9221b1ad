// One `.json` file for each key. A key too long for a file name is spelled out in a `.key` file beside it,
// which is written first and removed last.

import { randomBytes } from 'node:crypto';
import { mkdir, open, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { requireArgument } from '../errors.js';
import type { Storage } from '../ports/storage.js';
import { decodeText } from '../toolkit/index.js';
import { escapeKey, isShortened, stemOf, unescapeKey } from './file-names.js';
import { unlessMissing } from './system-error.js';

const VALUE = '.json';
const KEY = '.key';

/**
 * Storage in a folder, which is made at the first write. Files are private to the user. A write is atomic,
 * and on disk when it resolves. A corrupt file is renamed to `<name>.corrupt-<id>`, never overwritten.
 */
export function fileStorage(folder: string): Storage {
  requireArgument(typeof folder === 'string' && folder !== '', 'fileStorage needs the path of a folder.');
  const root = resolve(folder);
  const pathOf = (key: string, suffix: string): string => join(root, stemOf(key) + suffix);

  const keyOf = async (file: string): Promise<string[]> => {
    if (!file.endsWith(VALUE)) return [];
    const stem = file.slice(0, -VALUE.length);
    const escaped = isShortened(stem) ? await unlessMissing(readFile(join(root, stem + KEY), 'utf8')) : stem;
    const key = unescapeKey(escaped ?? '');
    // Other programs' files may share the folder.
    return stemOf(key) === stem ? [key] : [];
  };

  return {
    async get(key) {
      const bytes = await unlessMissing(readFile(pathOf(key, VALUE)));
      return bytes && textOf(bytes);
    },
    async set(key, text) {
      await mkdir(root, { recursive: true, mode: 0o700 });
      if (isShortened(stemOf(key))) await writeFileAtomic(pathOf(key, KEY), escapeKey(key), { mode: 0o600 });
      await writeFileAtomic(pathOf(key, VALUE), text, { mode: 0o600 });
      await syncFolder(root);
    },
    async remove(key) {
      await rm(pathOf(key, VALUE), { force: true });
      if (isShortened(stemOf(key))) await rm(pathOf(key, KEY), { force: true });
      await syncFolder(root);
    },
    async keys() {
      const keys: string[] = [];
      for (const file of (await unlessMissing(readdir(root))) ?? []) keys.push(...(await keyOf(file)));
      return keys;
    },
    async setAside(key) {
      const place = pathOf(key, `${VALUE}.corrupt-${randomBytes(6).toString('hex')}`);
      await rename(pathOf(key, VALUE), place);
      return place;
    },
  };
}

function textOf(bytes: Buffer): string {
  try {
    return decodeText(bytes);
  } catch {
    // Repaired text could still parse, and pass a damaged value for a good one. This never parses.
    return '\uFFFD';
  }
}

/** Makes a rename outlast a power cut. */
async function syncFolder(folder: string): Promise<void> {
  try {
    const handle = await open(folder, 'r');
    await handle.sync().finally(() => handle.close());
  } catch {
    // Windows and some network file systems cannot sync a folder. The change itself was made.
  }
}
