// The three-way comparison: the folder and Reactor, each against the base from the last pull.

import type { Resource } from '../index.js';
import { contentOf, fingerprint, hashOf, rulesOf, UNKNOWN } from './content.js';
import type { FolderChange, FolderChangeKind } from './contract.js';
import type { Local } from './disk/read.js';
import type { Base, PullRecord } from './disk/record.js';
import type { Step } from './disk/steps.js';
import { idOf, isAuthored, isId, type Kind, KIND_ORDER, kindOf, pathOf } from './kinds.js';
import type { Remote } from './remote/fetch.js';
import { baseOf } from './remote/layout.js';

export interface Item {
  readonly key: string;
  readonly state: 'same' | 'local' | 'remote' | 'conflict';
  readonly change: FolderChange;
  readonly local: Local | undefined;
  /** Also absent for an unchanged component that was not fetched. */
  readonly remote: Resource | undefined;
  readonly base: Base | undefined;
}

export function compare(
  propertyId: string,
  record: PullRecord,
  locals: ReadonlyMap<string, Local>,
  { resources, skipped }: Remote,
): Item[] {
  const keys = [...new Set([...record.resources.keys(), ...locals.keys(), ...resources.keys()])].sort();
  const items = keys.map((key): Item => {
    const local = locals.get(key);
    const remote = resources.get(key);
    // Nobody can delete a property or an environment from here, so its missing files are fetched again.
    const recorded = local || isAuthored(kindOf(key)) ? record.resources.get(key) : undefined;
    const base = recorded ?? inferBase(local, remote, record.resources.size > 0);
    const unfetched = base?.rules?.some((id) => skipped.has(id)) ? base.hash : undefined;
    const theirs = remote ? hashOf(remote) : unfetched;
    const change = {
      type: kindOf(key),
      id: idOf(key),
      name: local?.resource.name || (remote?.name ?? ''),
      path: pathOf(propertyId, key),
      local: changeOf(base?.hash, local?.hash),
      remote: changeOf(base?.hash, theirs),
    };
    const state =
      local?.hash === theirs ? 'same' : !change.remote ? 'local' : !change.local ? 'remote' : 'conflict';
    return { key, state, change, local, remote, base };
  });
  const rank = ({ key }: Item): number => KIND_ORDER.indexOf(kindOf(key));
  return guardRules(items).sort((a, b) => rank(a) - rank(b));
}

function changeOf(base: string | undefined, now: string | undefined): FolderChangeKind | null {
  if (base === now) return null;
  return base === undefined ? 'added' : now === undefined ? 'deleted' : 'modified';
}

/** Without a record, as in reactor-downloader's folders, data.json tells what it can of the last pull. */
function inferBase(
  local: Local | undefined,
  remote: Resource | undefined,
  hasRecord: boolean,
): Base | undefined {
  const downloaded = local?.downloaded;
  if (!downloaded?.updatedAt) return undefined;
  if (!remote)
    return !hasRecord && isId(downloaded.type as Kind, downloaded.id) ? { hash: UNKNOWN } : undefined;
  const rules = remote.type === 'rule_components' ? { rules: rulesOf(remote) } : {};
  if (downloaded.updatedAt === remote.updatedAt) return { hash: hashOf(remote), ...rules };
  // Settings are edited in their own files. Any other difference could have come from either side.
  const rest = (resource: Resource): string => fingerprint({ ...contentOf(resource), settings: null });
  const isOriginal =
    'settings.json' in (local?.digests ?? {}) &&
    'settings' in downloaded.attributes &&
    rest(downloaded) === rest(remote);
  return { hash: isOriginal ? hashOf(downloaded) : UNKNOWN, ...rules };
}

/** Deleting a rule takes its components with it, so all of them conflict with the other side's edit to one. */
function guardRules(items: readonly Item[]): Item[] {
  const editedOn = (side: 'local' | 'remote'): Set<string> =>
    new Set(
      items
        .filter(
          ({ state, change }) => state !== 'same' && change[side] !== null && change[side] !== 'deleted',
        )
        .flatMap((item) => rulesOf(side === 'local' ? item.local?.resource : item.remote)),
    );
  const edited = { local: editedOn('local'), remote: editedOn('remote') };
  const deletedOn = (side: 'local' | 'remote'): Set<string> =>
    new Set(
      items
        .filter(({ change }) => change.type === 'rules' && change[side] === 'deleted')
        .map(({ change }) => change.id),
    );
  const deleted = { local: deletedOn('local'), remote: deletedOn('remote') };
  return items.map((item) => {
    if (item.state !== 'local' && item.state !== 'remote') return item;
    const side = item.state;
    const other = side === 'local' ? 'remote' : 'local';
    const isAtStake = [item.change.id, ...(item.base?.rules ?? [])].some(
      (id) => deleted[side].has(id) && edited[other].has(id),
    );
    if (item.change[side] !== 'deleted' || !isAtStake) return item;
    return { ...item, state: 'conflict', change: { ...item.change, [other]: 'modified' } };
  });
}

export const changesIn = (items: readonly Item[], state: Item['state']): FolderChange[] =>
  items.filter((item) => item.state === state).map(({ change }) => change);

/** Records a base that was only inferred, or that both sides have left for the same content. No file changes. */
export function rebase({ key, state, local, remote, base }: Item, record: PullRecord): Step[] {
  const agreed = state !== 'same' || (local && !remote) ? base : remote && baseOf(remote);
  return fingerprint(agreed) === fingerprint(record.resources.get(key))
    ? []
    : [{ key, base: agreed ?? null }];
}
