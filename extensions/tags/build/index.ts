/**
 * Loads, checks and packs Tags extensions, and builds libraries from them. Needs Node.
 *
 * @module tags/build
 */

export { buildEdgeContainer, type BuiltEdgeContainer } from './build-edge-container.js';
export { buildLibrary, type BuiltLibrary } from './build-library.js';
export { containerFromFolder, containerFromSnapshot, type ContainerOptions } from './from-reactor.js';
export type { BuildInput } from './library/assemble.js';
export type { PackageFiles } from './package/files.js';
export { loadPackage, type PackageSource, type TagsPackage } from './package/load-package.js';
export type {
  ExtensionManifest,
  ManifestConfiguration,
  ManifestType,
  SettingsTransform,
} from './package/manifest.js';
export { checkSettings, type Problem, validateManifest, type Verdict } from './package/schemas.js';
export { checkPackage, type PackageVerdict } from './package/check-package.js';
export { type PackedPackage, packPackage } from './package/pack-package.js';
export * from '../preview/index.js';
