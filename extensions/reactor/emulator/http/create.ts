import { finishBuild, startBuild } from '../model/builds.js';
import { readFields } from '../model/fields.js';
import {
  checkEnvironment,
  checkMembers,
  createLibrary,
  setEnvironment,
  setMembers,
} from '../model/libraries.js';
import { createEnvironment, createHost, createProperty, createSecret } from '../model/properties.js';
import { createComponent, createDataElement, createRule, installExtension } from '../model/revisions.js';
import { isType, MEMBER_TYPES, type Row } from '../model/row.js';
import { USER, type Store } from '../model/store.js';
import { Submission, type Call } from './call.js';
import { AUTHORSHIP } from './render.js';
import { hasList } from './shapes.js';

type Creator = (store: Store, parent: Row, sent: Submission) => Row;

const FORCED_FAILURE = { code: 'injected-fault', detail: 'The emulator was told to fail builds.' };

const CREATORS: Partial<Record<string, Creator>> = {
  'companies/properties': (store, _company, sent) => createProperty(store, sent.attributes),
  'companies/app_configurations': (store, company, sent) =>
    store.add(
      'app_configurations',
      readFields('app_configurations', sent.attributes, 'create'),
      { company },
      company,
    ),
  'properties/callbacks': (store, property, sent) =>
    store.add('callbacks', readFields('callbacks', sent.attributes, 'create'), { property }, property),
  'properties/data_elements': (store, property, sent) =>
    createDataElement(store, property, sent.attributes, sent.required('extension', 'extensions')),
  'properties/environments': (store, property, sent) =>
    createEnvironment(store, property, sent.attributes, sent.required('host', 'hosts')),
  'properties/extensions': (store, property, sent) =>
    installExtension(
      store,
      property,
      sent.attributes,
      sent.required('extension_package', 'extension_packages'),
    ),
  'properties/hosts': (store, property, sent) => createHost(store, property, sent.attributes),
  'properties/libraries': createFilledLibrary,
  'properties/rules': (store, property, sent) => createRule(store, property, sent.attributes),
  'properties/rule_components': (store, property, sent) => {
    const rules = sent.list('rules').map(({ row }) => row);
    return createComponent(store, property, sent.attributes, sent.required('extension', 'extensions'), rules);
  },
  'properties/secrets': (store, property, sent) =>
    createSecret(store, property, sent.attributes, sent.required('environment', 'environments')),
  'rules/rule_components': (store, rule, sent) =>
    createComponent(store, rule.the('property'), sent.attributes, sent.required('extension', 'extensions'), [
      rule,
    ]),
  'extension_packages/extension_package_usage_authorizations': authorizeUsage,
};

/** `POST /<parent type>/<id>/<name>`. Gives `undefined` when there is no such route. */
export function create(call: Call, parent: Row, name: string): Row | undefined {
  const { store } = call;
  if (parent.type === 'libraries' && name === 'builds') {
    const build = startBuild(store, parent);
    const failure = call.faults.failBuilds ? FORCED_FAILURE : undefined;
    store.later(() => finishBuild(store, build, failure));
    return build;
  }
  const creator = name === 'notes' && hasList(parent, name) ? createNote : CREATORS[`${parent.type}/${name}`];
  return creator && isType(name) ? creator(store, parent, new Submission(call, name, parent)) : undefined;
}

function createFilledLibrary(store: Store, property: Row, sent: Submission): Row {
  const environment = sent.optional('environment', 'environments');
  const lists = MEMBER_TYPES.filter((type) => sent.has(type)).map((type) => [type, sent.list(type)] as const);
  // Checked first, so that a refusal leaves no half-made library.
  if (environment) checkEnvironment(environment);
  for (const [, members] of lists) checkMembers(members);

  const library = createLibrary(store, property, sent.attributes);
  for (const [type, members] of lists) setMembers(store, library, type, members);
  if (environment) setEnvironment(store, library, environment);
  return library;
}

function createNote(store: Store, resource: Row, sent: Submission): Row {
  const attributes = {
    ...readFields('notes', sent.attributes, 'create'),
    author_display_name: USER.name,
    author_email: USER.email,
  };
  return store.add(
    'notes',
    attributes,
    { resource, property: resource.one.property ?? resource },
    resource.origin,
  );
}

function authorizeUsage(store: Store, extensionPackage: Row, sent: Submission): Row {
  const type = 'extension_package_usage_authorizations';
  const { name, platform, owner_org_id } = extensionPackage.attributes;
  const attributes = {
    ...readFields(type, sent.attributes, 'create'),
    ...AUTHORSHIP,
    name,
    platform,
    owner_org_id,
    owner_org_name: store.company.attributes.name,
    authorized_org_name: null,
  };
  return store.add(type, attributes, { extension_package: extensionPackage }, extensionPackage);
}
