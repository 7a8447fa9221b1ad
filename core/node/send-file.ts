import { readFile, realpath, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { join, sep } from 'node:path';
import { send } from './send.js';

async function readInside(folder: string, urlPath: string): Promise<Uint8Array | undefined> {
  try {
    const path = decodeURIComponent(urlPath);
    if (/(^|[/\\])\./.test(path)) return undefined;
    const root = await realpath(folder);
    const file = await realpath(join(root, path));
    return file.startsWith(root + sep) && (await stat(file)).isFile() ? await readFile(file) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Answers with a file of `folder`. Hidden files, and paths or links that leave the folder, get the
 * same 404 as a missing file.
 *
 * @param urlPath - The path below the folder, percent-encoded as in a URL.
 */
export async function sendFile(response: ServerResponse, folder: string, urlPath: string): Promise<void> {
  const bytes = await readInside(folder, urlPath);
  if (bytes) send(response, urlPath, bytes);
  else send(response, '.txt', 'Not found.', 404);
}
