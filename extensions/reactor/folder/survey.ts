// What every operation starts with: read the folder, then Reactor, and compare.

import { compare, type Item } from './compare.js';
import { rulesOf } from './content.js';
import type { FolderOptions } from './contract.js';
import { type Local, readLocal, requireReadable } from './disk/read.js';
import type { PullRecord } from './disk/record.js';
import type { Workspace } from './disk/workspace.js';
import { idOf, kindOf } from './kinds.js';
import { settleAttempts } from './remote/attempts.js';
import { fetchRemote, type Remote } from './remote/fetch.js';
import { Layout } from './remote/layout.js';

export interface Survey {
  readonly items: readonly Item[];
  readonly remote: Remote;
  readonly layout: Layout;
}

/** With `lenient`, unreadable files are left for the caller to deal with. */
export async function survey(
  workspace: Workspace,
  propertyId: string,
  options: FolderOptions,
  lenient = false,
): Promise<Survey> {
  const { root, record } = workspace;
  let locals = await readLocal(root, propertyId, record.created);
  if (!lenient) requireReadable(locals.values());
  const touched = touchedRules(record, locals);
  const remote = await fetchRemote(
    options,
    propertyId,
    ({ id, updatedAt }) =>
      !options.full && !touched.has(id) && record.checked.get(`rules/${id}`) === updatedAt,
  );
  const layout = new Layout(options.client);
  if (await settleAttempts(workspace, layout, locals, remote.resources))
    locals = await readLocal(root, propertyId, record.created);
  return { items: compare(propertyId, record, locals, remote), remote, layout };
}

/** The rules with a local change, to themselves or a component. Those are never judged by a timestamp. */
function touchedRules(record: PullRecord, locals: ReadonlyMap<string, Local>): Set<string> {
  const keys = [...record.resources.keys(), ...locals.keys()].filter(
    (key) => record.resources.get(key)?.hash !== locals.get(key)?.hash,
  );
  return new Set(
    keys.flatMap((key) =>
      kindOf(key) === 'rules'
        ? [idOf(key)]
        : [...(record.resources.get(key)?.rules ?? []), ...rulesOf(locals.get(key)?.resource)],
    ),
  );
}
