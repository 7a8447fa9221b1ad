import { isRecord, messageOf, parseJson } from '../../../../core/toolkit/index.js';
import { readZip } from '../../../../core/zip/index.js';
import { conflict } from './refusal.js';
import type { Attributes, Row } from './row.js';
import type { Store } from './store.js';

const MANIFEST = 'extension.json';
const NAME = /^(?![_.])[a-z0-9~_.-]{1,214}$/;
const MAX_MANIFEST_BYTES = 5 * 1024 * 1024;

/** The attributes of a package, from its `extension.json`. */
export function describePackage(manifest: Attributes): Attributes {
  const name = typeof manifest.name === 'string' ? manifest.name : null;
  const delegates = (kind: string): Attributes[] => {
    const listed = manifest[kind];
    return (Array.isArray(listed) ? listed : [])
      .filter(isRecord)
      .map((delegate) => ({ id: [name, kind, delegate.name].join('::'), ...delegate }));
  };
  return {
    name,
    display_name: manifest.displayName ?? null,
    version: manifest.version ?? null,
    platform: manifest.platform ?? 'web',
    description: manifest.description ?? null,
    author: manifest.author ?? null,
    events: delegates('events'),
    conditions: delegates('conditions'),
    actions: delegates('actions'),
    data_elements: delegates('dataElements'),
    configuration: isRecord(manifest.configuration)
      ? { id: [name, 'extensionConfiguration', 'config'].join('::'), ...manifest.configuration }
      : null,
    exchange_url: manifest.exchangeUrl ?? null,
    hosted_lib_files: manifest.hostedLibFiles ?? null,
    icon_path: manifest.iconPath ?? null,
    main: manifest.main ?? null,
    resources: null,
    shared_modules: manifest.sharedModules ?? null,
    view_base_path: manifest.viewBasePath ?? null,
  };
}

export function addPackage(store: Store, attributes: Attributes): Row {
  const defaults = { availability: 'development', discontinued: false, owner_org_id: store.orgId };
  const row = store.add('extension_packages', { ...defaults, ...attributes }, {}, store.company);
  row.attributes.cdn_path = `${store.url}/assets/extensions/${row.id}`;
  return row;
}

/** Every processed package of this name and platform, oldest first. */
export function versionsOf(store: Store, { attributes: { name, platform } }: Row): Row[] {
  return store.company
    .list('extension_packages')
    .filter(
      ({ attributes }) => name !== null && attributes.name === name && attributes.platform === platform,
    );
}

/** Takes a zip as a new package, or in place of `existing`. What is wrong with it shows later, as `failed`. */
export function uploadPackage(store: Store, zip: Uint8Array, existing?: Row): Row {
  if (existing) requireDevelopment(existing);
  const row = existing
    ? store.update(existing, { status: 'pending' })
    : addPackage(store, { ...describePackage({}), status: 'pending' });
  delete row.meta.status_details;
  store.later(() => {
    try {
      const attributes = describePackage(readManifest(zip));
      checkIdentity(store, row, attributes);
      store.update(row, { ...attributes, status: 'succeeded' });
    } catch (error) {
      const detail = messageOf(error);
      row.meta.status_details = { errors: [{ code: 'invalid-package', title: 'Invalid Package', detail }] };
      store.update(row, { status: 'failed' });
    }
  });
  return row;
}

export function releasePrivately(store: Store, row: Row): Row {
  requireDevelopment(row);
  if (row.attributes.status !== 'succeeded') {
    throw conflict('invalid-transition', `${row.id} is ${row.text('status')}, so it cannot be released.`);
  }
  return store.update(row, { availability: 'private' });
}

function requireDevelopment(row: Row): void {
  if (row.attributes.availability === 'development') return;
  throw conflict('read-only', `${row.id} has been released. Upload a new version.`);
}

function readManifest(zip: Uint8Array): Attributes {
  const filter = (path: string): boolean => path === MANIFEST;
  const bytes = readZip(zip, { name: 'The zip', filter, maxBytes: MAX_MANIFEST_BYTES }).get(MANIFEST);
  if (!bytes) throw new Error(`The zip needs an ${MANIFEST} at its root.`);
  const manifest = parseJson(bytes, MANIFEST);
  if (!isRecord(manifest)) throw new Error(`${MANIFEST} must hold an object.`);
  for (const key of ['name', 'version']) {
    if (typeof manifest[key] !== 'string' || !manifest[key]) throw new Error(`${MANIFEST} needs a "${key}".`);
  }
  if (!NAME.test(manifest.name as string)) {
    throw new Error(`The name in ${MANIFEST} may hold only lower-case letters, digits and ~_.-`);
  }
  return manifest;
}

function checkIdentity(store: Store, row: Row, { name, platform, version }: Attributes): void {
  if (row.attributes.name !== null && row.attributes.name !== name) {
    throw new Error(`The zip holds another package than "${row.text('name')}". Upload it as a new one.`);
  }
  for (const other of store.company.many('extension_packages')) {
    const { attributes } = other;
    if (other === row || attributes.name !== name || attributes.platform !== platform) continue;
    if (attributes.owner_org_id !== store.orgId) throw new Error('Another organization owns this name.');
    if (attributes.availability === 'development') {
      throw new Error(`This package is already in development. Replace ${other.id} instead.`);
    }
    if (attributes.version === version) throw new Error(`${other.id} already has this version. Raise it.`);
  }
}
