// `#read-package` under Node.

import { readFile, stat } from 'node:fs/promises';
import { HubError } from '../../../core/index.js';
import { messageOf, printable, quote } from '../../../core/toolkit/index.js';

export async function readPackage(path: string, maxBytes: number): Promise<Uint8Array> {
  const explain = (cause: NodeJS.ErrnoException): never => {
    throw cause.code === 'ENOENT'
      ? new HubError('FILE_NOT_FOUND', `There is no file ${quote(path)}. Check "packagePath".`, { cause })
      : new HubError('FILE_UNREADABLE', `Cannot read ${quote(path)}: ${printable(messageOf(cause))}`, {
          cause,
        });
  };
  const stats = await stat(path).catch(explain);
  if (!stats.isFile())
    throw new HubError(
      'FILE_UNREADABLE',
      `${quote(path)} is not a file. Give the path of the package's zip.`,
    );
  if (stats.size > maxBytes)
    throw new HubError('TOO_LARGE', `${quote(path)} has ${stats.size} bytes; the limit is ${maxBytes}.`);
  return readFile(path).catch(explain);
}
