import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { HubError } from '../../../../core/index.js';
import { isRecord, parseJson, printable, requireArgument } from '../../../../core/toolkit/index.js';
import { MANIFEST, MAX_BYTES, type PackageFiles, tooLarge } from './files.js';
import { folderFiles } from './folder-files.js';
import type { ExtensionManifest } from './manifest.js';
import { zipFiles } from './zip-files.js';

/** An extension's manifest and files. */
export interface TagsPackage extends PackageFiles {
  /** As written. Only its `name` has been checked: see {@link checkPackage}. */
  readonly manifest: ExtensionManifest;
}

/** The path of a folder or zip, the bytes of a zip, or a package that is loaded already. */
export type PackageSource = string | Uint8Array | TagsPackage;

const labelOf = (source: PackageSource): string => (typeof source === 'string' ? source : 'The package');

const invalid = (source: PackageSource, problem: string): HubError =>
  new HubError('INVALID_PACKAGE', `${printable(labelOf(source))} ${problem}`);

async function filesOf(source: string | Uint8Array): Promise<PackageFiles> {
  if (typeof source !== 'string') return zipFiles(source, labelOf(source));
  const stats = await stat(source).catch(() => undefined);
  if (stats?.isDirectory()) return folderFiles(source);
  if (!stats?.isFile()) throw invalid(source, "was not found. Give an extension's folder or zip.");
  if (stats.size > MAX_BYTES) throw tooLarge(source, `${MAX_BYTES} bytes`);
  return zipFiles(await readFile(source), source);
}

/** Like {@link loadPackage}, for a manifest that may lack even a name. */
export async function openPackage(source: PackageSource): Promise<TagsPackage> {
  if (typeof source !== 'string' && !ArrayBuffer.isView(source)) {
    requireArgument(isRecord(source) && isRecord(source.manifest), 'A package is a folder or a zip.');
    return source;
  }
  const files = await filesOf(source);
  const bytes = await files.read(MANIFEST);
  if (!bytes) throw invalid(source, `has no ${MANIFEST}. Give an extension's folder or zip.`);
  const manifest = parseJson(bytes, typeof source === 'string' ? join(source, MANIFEST) : MANIFEST);
  if (!isRecord(manifest)) throw invalid(source, `needs a JSON object in its ${MANIFEST}.`);
  return { ...files, manifest: manifest as unknown as ExtensionManifest };
}

/**
 * Opens an extension package. A manifest that Adobe would refuse today still loads, so that old ones build.
 *
 * @throws `INVALID_PACKAGE`, `INVALID_JSON`, `INVALID_ZIP`, `UNSAFE_ZIP`, `UNSAFE_PACKAGE` or `TOO_LARGE`.
 */
export async function loadPackage(source: PackageSource): Promise<TagsPackage> {
  const opened = await openPackage(source);
  const name: unknown = opened.manifest.name;
  if (typeof name === 'string' && /^[\w~-][\w~.-]*$/.test(name)) return opened;
  throw invalid(source, `needs a "name" of letters, digits and ~_.- in its ${MANIFEST}.`);
}

/** By name. */
export async function loadPackages(sources: readonly PackageSource[]): Promise<Map<string, TagsPackage>> {
  requireArgument(Array.isArray(sources), '"packages" must be a list of folders or zips.');
  const packages = new Map<string, TagsPackage>();
  for (const source of new Set<PackageSource>(sources)) {
    const loaded = await loadPackage(source);
    const { name } = loaded.manifest;
    if (packages.has(name)) throw invalid(source, `is a second package named "${name}". Give only one.`);
    packages.set(name, loaded);
  }
  return packages;
}
