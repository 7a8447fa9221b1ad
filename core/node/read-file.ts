import { readFileSync, statSync, type Stats } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { HubError, messageOf } from '../errors.js';
import { printable, quote } from '../text.js';
import { decodeText, parseJson } from '../toolkit/index.js';
import { codeOf } from './system-error.js';

/** Options of the file readers. */
export interface ReadFileOptions {
  /** A larger file is refused unread: 10,000,000 by default. */
  readonly maxBytes?: number;
}

/**
 * Reads a file saved as UTF-8 or UTF-16, with or without a byte-order mark.
 *
 * @throws `FILE_NOT_FOUND`, `FILE_UNREADABLE`, `TOO_LARGE` or `INVALID_ENCODING`.
 */
export async function readTextFile(path: string, options: ReadFileOptions = {}): Promise<string> {
  try {
    check(path, await stat(path), options);
    return decodeText(await readFile(path), path);
  } catch (error) {
    throw explain(path, error);
  }
}

/** {@link readTextFile}, parsed. Broken JSON is `INVALID_JSON`, with file, line and column. */
export async function readJsonFile(path: string, options?: ReadFileOptions): Promise<unknown> {
  return parseJson(await readTextFile(path, options), path);
}

/** {@link readJsonFile} for a small file that must be in force before anything else runs. */
export function readJsonFileSync(path: string, options: ReadFileOptions = {}): unknown {
  try {
    check(path, statSync(path), options);
    return parseJson(readFileSync(path), path);
  } catch (error) {
    throw explain(path, error);
  }
}

function check(path: string, stats: Stats, { maxBytes = 10_000_000 }: ReadFileOptions): void {
  // A pipe or a device has no size to check, and may never end.
  if (!stats.isFile()) {
    const kind = stats.isDirectory() ? 'a folder' : 'a pipe or a device';
    throw new HubError('FILE_UNREADABLE', `${quote(path)} is ${kind}. Give the path of a file.`);
  }
  if (stats.size > maxBytes) {
    throw new HubError('TOO_LARGE', `${quote(path)} has ${stats.size} bytes; the limit is ${maxBytes}.`);
  }
}

function explain(path: string, cause: unknown): HubError {
  if (cause instanceof HubError) return cause;
  return codeOf(cause) === 'ENOENT'
    ? new HubError('FILE_NOT_FOUND', `There is no file ${quote(resolve(path))}. Check the path.`, { cause })
    : new HubError('FILE_UNREADABLE', `Cannot read ${quote(path)}: ${printable(messageOf(cause))}`, {
        cause,
      });
}
