// PATCH and DELETE on one resource.
import { republish } from '../model/builds.js';
import { isWritable, readFields } from '../model/fields.js';
import {
  checkEnvironment,
  checkMembers,
  deleteLibrary,
  requireEditable,
  setEnvironment,
  setMembers,
  transition,
} from '../model/libraries.js';
import { releasePrivately } from '../model/packages.js';
import { activateSecret } from '../model/properties.js';
import { conflict, invalid, notModelled, Refusal } from '../model/refusal.js';
import { deleteHead, editHead, isRevisable, revise } from '../model/revisions.js';
import { MEMBER_TYPES, type Row } from '../model/row.js';
import type { Store } from '../model/store.js';
import { Submission, type Call } from './call.js';

const discontinue = (store: Store, row: Row): Row => store.update(row, { discontinued: true });

const ACTIONS: Partial<Record<string, (store: Store, row: Row) => Row>> = {
  'rules revise': revise,
  'data_elements revise': revise,
  'extensions revise': revise,
  'builds republish': republish,
  'secrets test': (_store, secret) => secret,
  'secrets retry': activateSecret,
  'extension_packages release_private': releasePrivately,
  'extension_packages discontinue': discontinue,
};

const notAllowed = (what: string): Refusal => new Refusal(405, 'method-not-allowed', `${what}.`);

export function update(call: Call, row: Row): Row {
  const { store } = call;
  const sent = new Submission(call, row.type, row);
  if (sent.action !== undefined) return act(store, row, sent.action);
  if (row.type === 'libraries') return updateLibrary(store, row, sent);
  if (row.type === 'extension_packages' && sent.attributes.discontinued === true)
    return discontinue(store, row);
  if (row.type === 'extensions') {
    return editHead(store, row, sent.attributes, sent.optional('extension_package', 'extension_packages'));
  }
  if (row.type === 'rule_components' && sent.has('rules')) {
    const rules = sent.list('rules');
    const same =
      rules.length === row.many('rules').size && rules.every((rule) => row.many('rules').has(rule.row));
    if (!same) throw notModelled('moving a component to another rule');
  }
  if (isRevisable(row)) {
    return editHead(
      store,
      row,
      sent.attributes,
      row.one.extension && sent.optional('extension', 'extensions'),
    );
  }
  if (!isWritable(row.type) || row.type === 'notes' || row.type === 'secrets') {
    throw notAllowed(`The attributes of ${row.type} cannot be changed`);
  }
  const attributes = readFields(row.type, sent.attributes, 'update');
  if (row.type === 'environments') row.one.host = sent.optional('host', 'hosts') ?? row.one.host;
  return store.update(row, attributes);
}

export function remove(store: Store, row: Row): void {
  if (isRevisable(row)) return deleteHead(store, row);
  if (row.type === 'libraries') return deleteLibrary(store, row);
  if (!isWritable(row.type) || row.type === 'notes')
    throw notAllowed(`Nothing of the type ${row.type} can be deleted`);
  if (row.type === 'environments' && row.one.library) {
    throw conflict(
      'environment-in-use',
      `${row.id} is held by ${row.one.library.id}. Remove it there first.`,
    );
  }
  if (
    row.type === 'hosts' &&
    row
      .the('property')
      .list('environments')
      .some(({ one }) => one.host === row)
  ) {
    throw conflict('host-in-use', `An environment uses ${row.id}. Give it another host first.`);
  }
  store.remove(row);
  if (row.type === 'properties') store.purge(row);
}

function act(store: Store, row: Row, action: string): Row {
  if (row.type === 'libraries') return transition(store, row, action);
  const run = ACTIONS[`${row.type} ${action}`];
  if (!run) throw invalid(`"${action}" is not an action for ${row.type}.`, '/data/meta/action');
  return run(store, row);
}

function updateLibrary(store: Store, library: Row, sent: Submission): Row {
  requireEditable(library);
  const attributes = readFields('libraries', sent.attributes, 'update');
  const environment = sent.optional('environment', 'environments');
  const lists = MEMBER_TYPES.filter((type) => sent.has(type)).map((type) => [type, sent.list(type)] as const);
  if (environment) checkEnvironment(environment, library);
  for (const [, members] of lists) checkMembers(members);

  for (const [type, members] of lists) setMembers(store, library, type, members);
  if (sent.has('environment')) setEnvironment(store, library, environment);
  return store.update(library, attributes);
}
