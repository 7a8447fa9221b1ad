// Routes by the shape of the path. Nothing here waits, so each request sees and leaves a consistent store.
import { uploadPackage } from '../model/packages.js';
import { notModelled, Refusal } from '../model/refusal.js';
import { isType, type Row } from '../model/row.js';
import { zipOf, type Call } from './call.js';
import { remove, update } from './change.js';
import { create } from './create.js';
import { linkage } from './linkage.js';
import { listReply } from './lists.js';
import { render, renderProfile } from './render.js';
import type { Reply } from './reply.js';
import { search } from './search.js';
import { hasList, relatedMany, relatedOne, SHAPES } from './shapes.js';

export function route(call: Call): Reply {
  const reply = dispatch(call);
  if (!reply) throw notModelled(`${call.method} ${call.url.pathname}`);
  return reply;
}

function dispatch(call: Call): Reply | undefined {
  const [type = '', id, name, relationship, ...rest] = call.url.pathname.split('/').filter(Boolean);
  if (type === 'revisions') {
    throw new Refusal(
      404,
      'not-found',
      'Reactor has no /revisions. Read a revision as /rules/<id> and the like.',
    );
  }
  if (id === undefined) return root(call, type);
  if (!isType(type) || rest.length > 0) return undefined;
  const row = call.store.get(type, id);
  if (name === undefined) return resource(call, row);
  if (relationship === undefined) return related(call, row, name);
  return name === 'relationships' ? linkage(call, row, relationship) : undefined;
}

function single({ store }: Call, row: Row | undefined, status = 200): Reply {
  return { status, body: { data: row ? render(store, row) : null } };
}

function root(call: Call, name: string): Reply | undefined {
  const { store } = call;
  const { company } = store;
  switch (`${call.method} ${name}`) {
    case 'GET companies':
      return listReply(call, [company]);
    case 'GET audit_events':
      return listReply(call, company.list(name).reverse());
    case 'GET extension_packages':
      return listReply(call, company.list(name));
    case 'GET extension_package_usage_authorizations':
      return listReply(
        call,
        company.list('extension_packages').flatMap((row) => row.list(name)),
      );
    case 'POST extension_packages':
      return single(call, uploadPackage(store, zipOf(call)), 202);
    case 'GET profile':
      return { status: 200, body: { data: renderProfile(store) } };
    case 'GET heartbeat':
      return { status: 200 };
    case 'POST search':
      return search(call);
    default:
      return undefined;
  }
}

function resource(call: Call, row: Row): Reply | undefined {
  const { store, method } = call;
  // Adobe's spec replaces an archive by POST, and its uploader by PATCH.
  if (row.type === 'extension_packages' && (method === 'POST' || (method === 'PATCH' && call.zip))) {
    return single(call, uploadPackage(store, zipOf(call), row), 202);
  }
  if (method === 'GET') return single(call, row);
  if (method === 'PATCH') return single(call, update(call, row));
  if (method !== 'DELETE') return undefined;
  remove(store, row);
  return { status: 204 };
}

function related(call: Call, row: Row, name: string): Reply | undefined {
  if (call.method === 'POST') {
    const created = create(call, row, name);
    return created && single(call, created, 201);
  }
  if (call.method !== 'GET') return undefined;
  if (SHAPES[row.type].one.includes(name)) return single(call, relatedOne(row, name));
  if (hasList(row, name)) return listReply(call, relatedMany(call.store, row, name));
  if (row.type === 'properties' && name === 'rule_components') {
    throw new Refusal(
      405,
      'method-not-allowed',
      'Components are listed by rule: /rules/<id>/rule_components.',
    );
  }
  return undefined;
}
