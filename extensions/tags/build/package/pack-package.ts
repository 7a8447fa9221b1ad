import { zipSync } from 'fflate';
import { decodeText } from '../../../../core/toolkit/index.js';
import { checkPackage, requireValid } from './check-package.js';
import { MANIFEST, MAX_BYTES, tooLarge } from './files.js';
import { openPackage, type PackageSource } from './load-package.js';
import type { ExtensionManifest } from './manifest.js';
import type { Problem } from './schemas.js';

/** A zip that is ready to upload. */
export interface PackedPackage {
  /** `package-<name>-<version>.zip`. */
  readonly fileName: string;
  /** The same for the same files, whenever they are packed. */
  readonly bytes: Uint8Array;
  /** What the zip describes. */
  readonly manifest: ExtensionManifest;
  /** See {@link PackageVerdict.warnings}. */
  readonly warnings: readonly Problem[];
}

/** Adobe reads UTF-8 only. Only the manifest and scripts are certain to be text. */
function asUtf8(path: string, bytes: Uint8Array): Uint8Array {
  const isMarked = [0xef, 0xfe, 0xff].includes(bytes[0] ?? 0);
  return path === MANIFEST || (isMarked && path.endsWith('.js'))
    ? Buffer.from(decodeText(bytes, path))
    : bytes;
}

/**
 * Checks a package, and zips the files that its manifest leads to.
 *
 * @throws `INVALID_PACKAGE`, which lists every error.
 */
export async function packPackage(source: PackageSource): Promise<PackedPackage> {
  const opened = await openPackage(source);
  const verdict = await checkPackage(opened);
  requireValid(verdict);
  const entries: [string, Uint8Array][] = [];
  let size = 0;
  for (const path of verdict.files) {
    const bytes = await opened.read(path);
    if (!bytes) continue;
    if ((size += bytes.length) > MAX_BYTES) throw tooLarge('The package', `${MAX_BYTES} bytes`);
    entries.push([path, asUtf8(path, bytes)]);
  }
  const { manifest } = opened;
  return {
    fileName: `package-${manifest.name}-${String(manifest.version)}.zip`,
    bytes: zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0, 1) }),
    manifest,
    warnings: verdict.warnings,
  };
}
