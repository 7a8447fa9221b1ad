// Files to resources. Code overrides settings.json, which overrides data.json.

import { join } from 'node:path';
import { HubError } from '../../../../core/index.js';
import { readJsonFile, readTextFile } from '../../../../core/node/index.js';
import { isRecord } from '../../../../core/toolkit/index.js';
import { inParallel } from '../../concurrency.js';
import { parseResource, Resource } from '../../index.js';
import { hashOf, rulesOf, settingsOf } from '../content.js';
import { folderOf, idOf, isKey, KIND_ORDER, kindOf, KINDS } from '../kinds.js';
import { codeIn, insertCode } from './code.js';
import { digestsIn, entriesOf, type Files, invalid, refuseLink } from './files.js';

export interface Local {
  /** Its id is its folder's name, whatever data.json says, so that a copied folder is a new resource. */
  readonly resource: Resource;
  readonly hash: string;
  readonly digests: Files;
  /** data.json by itself, if it names this folder as its id. */
  readonly downloaded?: Resource;
  /** Why the files could not be read. */
  readonly error?: HubError;
}

/** `created` gives the ids of rules that components still call by a folder's name. */
export async function readLocal(
  root: string,
  propertyId: string,
  created: ReadonlyMap<string, string>,
): Promise<Map<string, Local>> {
  const keys = [`properties/${propertyId}`];
  for (const kind of KIND_ORDER.filter((name) => name !== 'properties')) {
    for (const entry of await entriesOf(join(root, kind))) {
      // reactor-downloader links `_<name>` to each resource.
      if (entry.name.startsWith('_') || !isKey(`${kind}/${entry.name}`)) continue;
      refuseLink(join(root, kind), entry);
      if (entry.isDirectory()) keys.push(`${kind}/${entry.name}`);
    }
  }
  const known = new Set(keys.sort());
  const linked = await linkedRules(root, keys);
  const rulesFor = (data: Resource): string[] =>
    (rulesOf(data).length > 0 ? rulesOf(data) : (linked.get(data.id) ?? [])).map((id) =>
      known.has(`rules/${id}`) ? id : (created.get(`rules/${id}`) ?? id),
    );

  const found = await inParallel(keys, async (key): Promise<[string, Local][]> => {
    const path = join(root, folderOf(key));
    const digests = await digestsIn(path);
    if (Object.keys(digests).length === 0) return [];
    try {
      return [[key, await readOne(path, key, digests, rulesFor)]];
    } catch (error) {
      if (!(error instanceof HubError)) throw error;
      return [
        [
          key,
          { resource: new Resource({ id: idOf(key), type: kindOf(key) }), hash: error.code, digests, error },
        ],
      ];
    }
  });
  return new Map(found.flat());
}

export function requireReadable(locals: Iterable<Local | undefined>): void {
  for (const local of locals) if (local?.error) throw local.error;
}

/** reactor-downloader records a component's rule only as a link. Its name is enough, so it may be a plain file. */
async function linkedRules(root: string, keys: readonly string[]): Promise<Map<string, string[]>> {
  const rules = new Map<string, string[]>();
  for (const key of keys.filter((item) => kindOf(item) === 'rules')) {
    for (const { name } of await entriesOf(join(root, key, 'rule_components'))) {
      rules.set(name, [...(rules.get(name) ?? []), idOf(key)]);
    }
  }
  return rules;
}

async function readOne(
  path: string,
  key: string,
  digests: Files,
  rulesFor: (data: Resource) => string[],
): Promise<Local> {
  const file = join(path, 'data.json');
  const json = await readJsonFile(file);
  if (!isRecord(json) || !isRecord(json.attributes) || !isRecord(json.relationships ?? {})) {
    throw invalid(file, 'must hold an object such as { "attributes": { "name": "…" } }.');
  }
  const data = parseResource({ ...json, id: idOf(key), type: kindOf(key) });
  const attributes = { ...data.attributes };
  const relationships = { ...data.relationships };
  if (KINDS[kindOf(key)].link) attributes.settings = await readSettings(path, data, Object.keys(digests));
  if (data.type === 'rule_components')
    relationships.rules = { data: rulesFor(data).map((id) => ({ id, type: 'rules' })) };
  const resource = parseResource({ ...data.toJSON(), attributes, relationships });
  return { resource, hash: hashOf(resource), digests, downloaded: json.id === data.id ? data : undefined };
}

async function readSettings(path: string, data: Resource, names: readonly string[]): Promise<string | null> {
  let settings = structuredClone(settingsOf(data));
  if (names.includes('settings.json')) {
    settings = await readJsonFile(join(path, 'settings.json'));
    if (settings !== null && !isRecord(settings))
      throw invalid(join(path, 'settings.json'), 'must hold a JSON object.');
  }
  for (const name of names.filter((item) => item.endsWith('.js')).sort()) {
    const file = join(path, name);
    settings ??= {};
    if (!isRecord(settings)) throw invalid(file, 'needs a settings.json beside it.');
    insertCode(settings, name, codeIn(await readTextFile(file)), file);
  }
  return settings === null || typeof settings === 'string' ? settings : JSON.stringify(settings);
}
