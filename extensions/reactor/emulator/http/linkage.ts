// `/<type>/<id>/relationships/<name>`: relationships as bare ids. Only a library's can be written.
import { setEnvironment, setMembers } from '../model/libraries.js';
import { isMemberType, type Attributes, type Row } from '../model/row.js';
import { resolve, resolveAll, type Call } from './call.js';
import { listReply } from './lists.js';
import { identify } from './render.js';
import type { Reply } from './reply.js';
import { hasList, relatedMany, relatedOne, SHAPES } from './shapes.js';

export function linkage(call: Call, row: Row, name: string): Reply | undefined {
  const { store, method } = call;
  if (method !== 'GET' && !(row.type === 'libraries' && write(call, row, name))) return undefined;

  const self = `${store.url}/${row.type}/${row.id}`;
  const links = { related: `${self}/${name}`, self: `${self}/relationships/${name}` };
  if (SHAPES[row.type].one.includes(name)) {
    return { status: 200, body: { data: identify(relatedOne(row, name)), links } };
  }
  if (!hasList(row, name)) return undefined;
  const rows = relatedMany(store, row, name);
  if (method !== 'GET') return { status: 200, body: { data: rows.map(identify), links } };
  return { status: 200, body: { links, ...(listReply(call, rows, identify).body as Attributes) } };
}

function write({ store, method, data }: Call, library: Row, name: string): boolean {
  if (!['POST', 'PATCH', 'DELETE'].includes(method)) return false;
  if (name === 'environment') {
    const cleared = method === 'DELETE' || data === null;
    setEnvironment(store, library, cleared ? undefined : resolve(store, library, 'environments', data).row);
    return true;
  }
  if (!isMemberType(name)) return false;

  const named = resolveAll(store, library, name, data);
  const rows = new Set(named.map(({ row }) => row));
  const others = library
    .list(name)
    .filter((row) => !rows.has(row))
    .map((row) => ({ row }));
  setMembers(store, library, name, [
    ...(method === 'PATCH' ? [] : others),
    ...(method === 'DELETE' ? [] : named),
  ]);
  return true;
}
