// The relationships of each type, as Adobe's replies show them.
import { upstreamOf } from '../model/libraries.js';
import { versionsOf } from '../model/packages.js';
import type { Row, Type } from '../model/row.js';
import type { Store } from '../model/store.js';

interface Shape {
  /** To-one relationships, which carry `data`. */
  readonly one: readonly string[];
  /** To-many relationships, which carry only links. */
  readonly many: readonly string[];
  /** Lists that can be fetched although no reply links to them. */
  readonly unlinked?: readonly string[];
}

const REVISABLE = ['libraries', 'revisions', 'notes'];
const DELEGATE = [
  'property',
  'origin',
  'extension',
  'updated_with_extension_package',
  'updated_with_extension',
];
const MEMBERS = ['data_elements', 'extensions', 'rules'];

export const SHAPES: Record<Type, Shape> = {
  app_configurations: { one: ['company'], many: [] },
  audit_events: { one: ['property', 'entity'], many: [] },
  builds: { one: ['environment', 'library', 'property'], many: MEMBERS },
  callbacks: { one: ['property'], many: [] },
  companies: { one: [], many: ['properties'], unlinked: ['app_configurations'] },
  data_elements: { one: DELEGATE, many: REVISABLE },
  environments: { one: ['library', 'host', 'property'], many: ['builds'], unlinked: ['secrets'] },
  extension_package_usage_authorizations: { one: ['extension_package'], many: [] },
  extension_packages: { one: [], many: [], unlinked: ['versions', 'extension_package_usage_authorizations'] },
  extensions: {
    one: ['property', 'origin', 'extension_package', 'updated_with_extension_package'],
    many: REVISABLE,
  },
  hosts: { one: ['property'], many: [] },
  libraries: {
    one: ['environment', 'upstream_library', 'property', 'last_build'],
    many: ['builds', 'notes', ...MEMBERS],
  },
  notes: { one: ['resource'], many: [] },
  properties: {
    one: ['company'],
    many: ['callbacks', 'hosts', 'environments', 'libraries', 'notes', ...MEMBERS],
    unlinked: ['secrets'],
  },
  rule_components: { one: DELEGATE, many: ['rules', 'notes'], unlinked: ['revisions'] },
  rules: {
    one: ['property', 'origin'],
    many: [...REVISABLE, 'rule_components'],
    unlinked: ['rule_component_notes'],
  },
  secrets: { one: ['property', 'environment'], many: ['notes'], unlinked: ['data_elements'] },
};

export function hasList({ type }: Row, name: string): boolean {
  const { many, unlinked = [] } = SHAPES[type];
  return many.includes(name) || unlinked.includes(name);
}

export function relatedOne(row: Row, name: string): Row | undefined {
  if (name === 'origin') return row.origin;
  return name === 'upstream_library' ? upstreamOf(row).at(-1) : row.one[name];
}

export function relatedMany(store: Store, row: Row, name: string): Row[] {
  if (name === 'revisions') return [row.origin, ...row.origin.many(name)].reverse();
  if (name === 'builds') return row.list(name).reverse();
  if (name === 'versions') return versionsOf(store, row);
  if (name === 'notes') return row.origin.list(name);
  if (name === 'rule_component_notes') {
    return row.list('rule_components').flatMap((component) => component.origin.list('notes'));
  }
  if (name === 'libraries' && row.type !== 'properties') {
    return [row, ...row.many('revisions')].flatMap((revision) => revision.list(name));
  }
  if (name === 'secrets' && row.type === 'environments') {
    return row
      .the('property')
      .list(name)
      .filter((secret) => secret.one.environment === row);
  }
  if (name === 'data_elements' && row.type === 'secrets') {
    return row
      .the('property')
      .list(name)
      .filter((element) => element.text('settings').includes(row.id));
  }
  return row.list(name);
}
