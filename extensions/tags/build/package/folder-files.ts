// A package folder. Files are read on demand, as the folder may hold a whole node_modules.

import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, posix, relative, sep } from 'node:path';
import { HubError } from '../../../../core/index.js';
import { quote } from '../../../../core/toolkit/index.js';
import { MAX_BYTES, MAX_FILES, type PackageFiles, requireInside, tooLarge } from './files.js';

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG']);

export async function folderFiles(folder: string): Promise<PackageFiles> {
  const root = await realpath(folder);

  async function locate(path: string): Promise<string | undefined> {
    const real = await realpath(join(root, requireInside(path))).catch((error: unknown) => {
      if (ABSENT.has((error as NodeJS.ErrnoException).code ?? '')) return undefined;
      throw error;
    });
    if (real === undefined) return undefined;
    const way = relative(root, real);
    if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return real;
    throw new HubError(
      'UNSAFE_PACKAGE',
      `${quote(path)} is a link that leaves the package. Copy what it points to into the package.`,
    );
  }

  async function walk(path: string, above: readonly string[], found: string[]): Promise<string[]> {
    const real = await locate(path);
    if (real === undefined || above.includes(real)) return found;
    const stats = await stat(real);
    if (stats.isDirectory()) {
      for (const name of await readdir(real)) await walk(posix.join(path, name), [...above, real], found);
    } else if (stats.isFile() && above.length > 0 && found.push(path) > MAX_FILES) {
      throw tooLarge(folder, `${MAX_FILES} files`);
    }
    return found;
  }

  return {
    async read(path) {
      const real = await locate(path);
      if (real === undefined) return undefined;
      const stats = await stat(real);
      if (!stats.isFile()) return undefined;
      if (stats.size > MAX_BYTES) throw tooLarge(path, `${MAX_BYTES} bytes`);
      return readFile(real);
    },
    list: async (path) => (await walk(requireInside(path), [], [])).sort(),
  };
}
