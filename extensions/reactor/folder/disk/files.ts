import { type Dirent, existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { HubError } from '../../../../core/index.js';
import { quote } from '../../../../core/toolkit/index.js';
import { digest } from '../content.js';

/** By file name. */
export type Files = Readonly<Record<string, string>>;

/** Any other file in a resource's folder is the user's own. */
export const isManaged = (name: string): boolean =>
  /^(data\.json|settings\.json|settings\.[^/\\]+\.js)$/.test(name);

export const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export const invalid = (path: string, problem: string): HubError =>
  new HubError('FOLDER_INVALID', `${quote(path)} ${problem}`);

export const entriesOf = async (path: string): Promise<Dirent[]> =>
  existsSync(path) ? readdir(path, { withFileTypes: true }) : [];

/** Following a link could send a file from elsewhere to Reactor, or overwrite one. */
export function refuseLink(parent: string, entry: Dirent): void {
  if (entry.isSymbolicLink())
    throw invalid(join(parent, entry.name), 'is a symbolic link. Replace it with what it points to.');
}

/** The digest of each managed file, by which a later edit is noticed. */
export async function digestsIn(path: string): Promise<Files> {
  const digests: Record<string, string> = {};
  for (const entry of await entriesOf(path)) {
    if (!isManaged(entry.name)) {
      // Passing over `settings.source.JS` would push the resource without its code.
      if (isManaged(entry.name.toLowerCase()))
        throw invalid(join(path, entry.name), 'has capitals where it needs lower case. Rename it.');
      continue;
    }
    refuseLink(path, entry);
    if (!entry.isFile()) throw invalid(join(path, entry.name), 'must be a file.');
    digests[entry.name] = digest(await readFile(join(path, entry.name)));
  }
  return digests;
}
