// Heads and revisions. Only a head is edited; a revision is a frozen copy with an id of its own.
import { readFields } from './fields.js';
import { conflict, invalid } from './refusal.js';
import type { Attributes, Links, Row } from './row.js';
import type { Store } from './store.js';

type Revisable = 'rules' | 'rule_components' | 'data_elements' | 'extensions';

const NEW_HEAD = { deleted_at: null, dirty: true, published: false, published_at: null, revision_number: 0 };

export const isRevisable = (row: Row): boolean => 'revision_number' in row.attributes;

export function requireLiveHead(row: Row): void {
  if (row.origin !== row) {
    throw conflict(
      'read-only',
      `${row.id} is a revision, which never changes. Use its head, ${row.origin.id}.`,
    );
  }
  if (row.isDeleted) throw conflict('deleted-resources', `${row.id} has been deleted.`);
}

export function createRule(store: Store, property: Row, sent: Attributes): Row {
  return addHead(store, property, 'rules', readFields('rules', sent, 'create'), {});
}

export function createDataElement(store: Store, property: Row, sent: Attributes, extension: Row): Row {
  const attributes = readFields('data_elements', sent, 'create');
  checkDescriptor('data_elements', attributes, extension);
  requireUnusedName(property, 'data_elements', attributes.name);
  return addHead(store, property, 'data_elements', attributes, editedWith(extension));
}

export function createComponent(
  store: Store,
  property: Row,
  sent: Attributes,
  extension: Row,
  rules: Row[],
): Row {
  const attributes = readFields('rule_components', sent, 'create');
  checkDescriptor('rule_components', attributes, extension);
  if (rules.length === 0) throw invalid('A rule component needs a rule.', '/data/relationships/rules');
  rules.forEach(requireLiveHead);
  const component = addHead(store, property, 'rule_components', attributes, editedWith(extension));
  for (const rule of rules) attach(rule, component);
  dirtyRules(store, component);
  return component;
}

export function installExtension(store: Store, property: Row, sent: Attributes, extensionPackage: Row): Row {
  const attributes = {
    ...readFields('extensions', sent, 'create'),
    ...identityOf(extensionPackage, property),
  };
  requireUnusedName(property, 'extensions', attributes.name);
  return addHead(store, property, 'extensions', attributes, packageLinks(extensionPackage));
}

/** Edits a head. `replacement` is another version of an extension's package, or a delegate's new extension. */
export function editHead(store: Store, head: Row, sent: Attributes, replacement?: Row): Row {
  requireLiveHead(head);
  const attributes = readFields(head.type as Revisable, sent, 'update');
  if (head.type === 'data_elements') {
    requireUnusedName(head.the('property'), head.type, attributes.name, head);
  }
  if (head.one.extension) {
    const extension = replacement ?? head.one.extension;
    checkDescriptor(head.type, { ...head.attributes, ...attributes }, extension);
    Object.assign(head.one, editedWith(extension));
  } else if (replacement) {
    if (replacement.text('name') !== head.text('name')) {
      throw invalid(`${head.id} can only move to another version of the package "${head.text('name')}".`);
    }
    Object.assign(attributes, identityOf(replacement, head.the('property')));
    Object.assign(head.one, packageLinks(replacement));
  }
  store.update(head, { ...attributes, dirty: true });
  dirtyRules(store, head);
  return head;
}

export function deleteHead(store: Store, head: Row): void {
  requireLiveHead(head);
  store.remove(head);
  dirtyRules(store, head);
  for (const rule of head.many('rules')) rule.many('rule_components').delete(head);
}

/** Freezes a head as it stands. A rule takes all its components with it. */
export function revise(store: Store, head: Row): Row {
  requireLiveHead(head);
  const revisions = head.many('revisions');
  const revision = store.add(
    head.type,
    { ...head.attributes, ...NEW_HEAD, dirty: false, revision_number: revisions.size + 1 },
    { ...head.one, origin: head },
  );
  revisions.add(revision);
  for (const component of head.many('rule_components')) attach(revision, revise(store, component));
  store.update(head, { dirty: false });
  return revision;
}

function addHead(store: Store, property: Row, type: Revisable, attributes: Attributes, one: Links): Row {
  const review = type === 'rule_components' ? {} : { review_status: 'unsubmitted' };
  return store.add(type, { ...attributes, ...NEW_HEAD, ...review }, { ...one, property }, property);
}

function attach(rule: Row, component: Row): void {
  rule.many('rule_components').add(component);
  component.many('rules').add(rule);
}

function dirtyRules(store: Store, component: Row): void {
  for (const rule of component.many('rules')) store.update(rule, { dirty: true });
}

function editedWith({ origin: extension }: Row): Links {
  return {
    extension,
    updated_with_extension: extension.list('revisions').at(-1) ?? extension,
    updated_with_extension_package: extension.the('extension_package'),
  };
}

function packageLinks(extensionPackage: Row): Links {
  return { extension_package: extensionPackage, updated_with_extension_package: extensionPackage };
}

function identityOf(extensionPackage: Row, property: Row): Attributes {
  const { name, display_name, version, status, platform } = extensionPackage.attributes;
  if (status !== 'succeeded' || platform !== property.attributes.platform) {
    throw invalid(
      `${extensionPackage.id} is not a processed package for the platform ${property.text('platform')}.`,
      '/data/relationships/extension_package',
    );
  }
  return { name, display_name, version };
}

function checkDescriptor(type: string, attributes: Attributes, extension: Row): void {
  if (extension.origin.isDeleted) throw conflict('extension-not-found', `${extension.id} has been deleted.`);
  const kinds = type === 'data_elements' ? ['dataElements'] : ['events', 'conditions', 'actions'];
  const [owner, kind = '', name] = String(attributes.delegate_descriptor_id).split('::');
  if (owner === extension.text('name') && kinds.includes(kind) && name) return;
  throw invalid(
    `delegate_descriptor_id must look like ${extension.text('name')}::${kinds.join('|')}::<name>.`,
    '/data/attributes/delegate_descriptor_id',
  );
}

function requireUnusedName(property: Row, type: string, name: unknown, self?: Row): void {
  for (const other of property.many(type)) {
    if (other !== self && other.attributes.name === name) {
      throw conflict('not-unique', `${other.id} already has the name "${other.text('name')}".`);
    }
  }
}
