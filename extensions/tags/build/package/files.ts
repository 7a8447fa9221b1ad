import { HubError } from '../../../../core/index.js';
import { printable, quote } from '../../../../core/toolkit/index.js';
import { insidePath } from './manifest.js';

/** The files of a package. A path or link that leaves it is refused with `UNSAFE_PACKAGE`. */
export interface PackageFiles {
  /** A file's bytes, or `undefined` if there is no such file. */
  read(path: string): Promise<Uint8Array | undefined>;
  /** The paths of all files under a folder, from the package's root and sorted. */
  list(folder: string): Promise<string[]>;
}

export const MANIFEST = 'extension.json';
export const MAX_BYTES = 100_000_000;
export const MAX_FILES = 10_000;

export const tooLarge = (subject: string, limit: string): HubError =>
  new HubError('TOO_LARGE', `${printable(subject)} is over a package's limit of ${limit}.`);

export function requireInside(path: string): string {
  const inside = insidePath(path);
  if (inside !== undefined) return inside;
  throw new HubError('UNSAFE_PACKAGE', `${quote(path)} leaves the package. Move the file into it.`);
}
