import { HubError } from '../../../core/index.js';
import { isRecord, quote } from '../../../core/toolkit/index.js';
import { checkSettings, type ExtensionManifest, type ManifestType } from '../build/index.js';
import { TYPE_KINDS, typesOf } from '../build/package/manifest.js';
import type { Catalog, Kind, Trial } from './protocol.js';

interface Entry extends Partial<ManifestType> {
  readonly id: string;
  readonly kind: Kind;
}

function entriesOf(manifest: ExtensionManifest): Entry[] {
  const types = TYPE_KINDS.flatMap((kind) =>
    typesOf(manifest, kind).map((type) => ({
      ...type,
      kind,
      id: `${kind}/${encodeURIComponent(type.name)}`,
    })),
  );
  if (!isRecord(manifest.configuration)) return types;
  return [
    { ...manifest.configuration, id: 'configuration', kind: 'configuration', displayName: 'Configuration' },
    ...types,
  ];
}

export function entryOf(manifest: ExtensionManifest, id: string): Entry {
  const entry = entriesOf(manifest).find((candidate) => candidate.id === id);
  if (entry) return entry;
  throw new HubError('INVALID_ARGUMENT', `The manifest has no ${quote(id)}. Choose another component.`);
}

/** What the page lists. */
export function catalogOf(manifest: ExtensionManifest, viewsOrigin: string): Catalog {
  const { name, displayName = name, version = '', platform = 'web' } = manifest;
  const components = entriesOf(manifest).map(({ id, kind, schema, viewPath, ...entry }) => ({
    id,
    kind,
    schema,
    displayName: entry.displayName ?? entry.name ?? id,
    viewUrl: viewPath && `${viewsOrigin}/${viewPath}`,
  }));
  return { name, displayName, version, platform, components };
}

export function schemaErrors(manifest: ExtensionManifest, { id, settings }: Trial): string[] {
  const { errors } = checkSettings(entryOf(manifest, id).schema, settings);
  return errors.map(({ path, message }) => `${path || 'settings'} ${message}`);
}
