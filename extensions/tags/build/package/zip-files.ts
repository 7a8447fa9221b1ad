import { readZip } from '../../../../core/zip/index.js';
import { MANIFEST, MAX_BYTES, MAX_FILES, type PackageFiles, requireInside } from './files.js';

/** A zip made of the package's folder, and not of its contents, has one level more. */
function rootOf(paths: readonly string[]): string {
  if (paths.includes(MANIFEST)) return '';
  const [only, ...others] = paths.filter((path) => path.slice(path.indexOf('/') + 1) === MANIFEST);
  return only !== undefined && others.length === 0 ? only.slice(0, -MANIFEST.length) : '';
}

export function zipFiles(zip: Uint8Array, name: string): PackageFiles {
  const entries = readZip(zip, { name, maxBytes: MAX_BYTES, maxEntries: MAX_FILES });
  const root = rootOf([...entries.keys()]);
  const paths = [...entries.keys()].filter((it) => it.startsWith(root)).map((it) => it.slice(root.length));
  return {
    read: (path) => Promise.resolve(path).then((it) => entries.get(root + requireInside(it))),
    list: (folder) =>
      Promise.resolve(folder)
        .then(requireInside)
        .then((inside) => paths.filter((it) => inside === '' || it.startsWith(`${inside}/`)).sort()),
  };
}
