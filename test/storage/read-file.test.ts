import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readJsonFile, readJsonFileSync } from 'eventhub-runtime/node';
import { temporaryFolder } from '../support/temporary-folder.js';

describe.each([
  ['readJsonFile', readJsonFile],
  ['readJsonFileSync', async (path, options) => readJsonFileSync(path, options)],
])('%s', (_, read) => {
  it('reads a file of up to the limit, however it was saved', async () => {
    const path = join(temporaryFolder(), 'a.json');
    writeFileSync(path, '\uFEFF[1]\r\n', 'utf16le');
    expect(await read(path, { maxBytes: 12 })).toEqual([1]);
    await expect(read(path, { maxBytes: 11 })).rejects.toMatchObject({ code: 'TOO_LARGE' });
  });

  it('tells a missing file, a folder and broken JSON apart', async () => {
    const folder = temporaryFolder();
    const path = join(folder, 'a.json');
    await expect(read(path)).rejects.toMatchObject({ code: 'FILE_NOT_FOUND' });
    await expect(read(folder)).rejects.toThrow('is a folder');
    writeFileSync(path, '{\n!');
    await expect(read(path)).rejects.toMatchObject({ code: 'INVALID_JSON', file: path, line: 2, column: 1 });
  });
});
