import { createHash } from 'node:crypto';
import { mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileStorage } from '../../core/node/index.js';
import type { ConnectionOptions, RevisionCache } from '../../extensions/reactor/index.js';
import { isLoopback } from './credentials.js';

/**
 * Keeps revisions between runs. It is never in the working folder, where a clone could plant entries that
 * hide a change, and each host has its own. An emulator's ids die with it, so loopback gets none by default.
 */
export function diskCache({ baseUrl, orgId }: ConnectionOptions): RevisionCache | undefined {
  const { REACTOR_CACHE: chosen, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (chosen === 'off' || (!chosen && isLoopback(baseUrl))) return undefined;
  const root = chosen || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'eventhub');
  const account = createHash('sha256')
    .update(`${baseUrl ?? ''} ${orgId}`)
    .digest('hex');
  const folder = join(root, account.slice(0, 32));
  const storage = fileStorage(folder);
  return {
    get: (key) => storage.get(key),
    async set(key, text) {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await storage.set(key, text);
    },
  };
}
