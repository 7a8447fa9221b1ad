import { join } from 'node:path';
import { printable } from '../../../core/toolkit/index.js';
import { changesIn, type Item, rebase } from './compare.js';
import { rulesOf } from './content.js';
import type { FolderChange, FolderOptions } from './contract.js';
import { chooseProperty, requirePulled } from './disk/remembered.js';
import { Workspace } from './disk/workspace.js';
import { kindOf, pathOf } from './kinds.js';
import { membersFor, requireOpenLibrary, reviseInto } from './remote/library.js';
import { type Push, send } from './remote/send.js';
import { select } from './select.js';
import { survey } from './survey.js';
import { validate } from './validate.js';

/** Options of {@link pushFolder}. */
export interface PushOptions extends FolderOptions {
  /** Validates and reports, and changes nothing in Reactor. */
  readonly dryRun?: boolean;
  /** Deletes the resources whose folders are gone. */
  readonly delete?: boolean;
  /** Paths, ids or names of conflicts in which the folder's version overwrites Reactor's. */
  readonly force?: readonly string[];
  /** A library in development, into which what is pushed is revised. */
  readonly libraryId?: string;
}

/** What a push did, or with `dryRun` would do. */
export interface PushResult {
  /** The property that was pushed to. */
  readonly propertyId: string;
  /** Created, updated or deleted in Reactor. */
  readonly pushed: readonly FolderChange[];
  /** Deletions that were held back for want of `delete`. */
  readonly withheld: readonly FolderChange[];
  /** Changed on both sides, and left alone. */
  readonly conflicts: readonly FolderChange[];
  /** The ids of the revisions put into the library. Empty with `dryRun`. */
  readonly revisionIds: readonly string[];
}

/**
 * Sends the folder's changes to Reactor, and never overwrites a remote edit.
 * After a failure, call it again: nothing is created twice.
 *
 * @throws `INVALID_JSON`, `FOLDER_INVALID` or `LIBRARY_NOT_EDITABLE`, before any write.
 */
export async function pushFolder(options: PushOptions): Promise<PushResult> {
  const { client, dir, libraryId } = options;
  const propertyId = await chooseProperty(dir, options.propertyId);
  const root = join(dir, propertyId);
  requirePulled(root);

  return Workspace.use(root, async (workspace) => {
    const push = { client, propertyId, workspace, ...(await survey(workspace, propertyId, options)) };
    const { items } = push;
    const forced = select(items, dir, options.force);
    const due = items.filter(
      (item) => item.state === 'local' || (item.state === 'conflict' && forced.has(item)),
    );
    const deletions = due.filter(({ local }) => !local);
    const plan = [...due.filter(({ local }) => local), ...(options.delete ? inDeletionOrder(deletions) : [])];
    validate(plan, items);
    if (libraryId !== undefined) await requireOpenLibrary(client, propertyId, libraryId);

    const withheld = options.delete ? [] : deletions.map(({ change }) => change);
    const conflicts = changesIn(
      items.filter((item) => !forced.has(item)),
      'conflict',
    );
    if (options.dryRun)
      return { propertyId, pushed: plan.map(outgoing), withheld, conflicts, revisionIds: [] };

    await prepare(push, plan, libraryId);
    const pushed: FolderChange[] = [];
    for (const [index, item] of plan.entries()) {
      options.onProgress?.(`Pushing ${index + 1} of ${plan.length}: ${printable(item.change.name)}`);
      const id = await send(push, item);
      if (id === undefined) conflicts.push({ ...item.change, remote: 'modified' });
      else pushed.push({ ...outgoing(item), id, path: pathOf(propertyId, `${item.change.type}/${id}`) });
    }
    if (libraryId !== undefined) options.onProgress?.('Revising into the library');
    const revisionIds = libraryId === undefined ? [] : await reviseInto(push, libraryId);
    if (workspace.record.toRevise.size === 0) workspace.record.created.clear();
    await workspace.save();
    return { propertyId, pushed, withheld, conflicts, revisionIds };
  });
}

/** A forced push creates again what Reactor has deleted. */
const outgoing = ({ change, local, remote }: Item): FolderChange => ({
  ...change,
  local: !local ? 'deleted' : remote ? 'modified' : 'added',
});

/** Users before what they use. A deleted rule's components go with it, and need no request. */
function inDeletionOrder(deletions: readonly Item[]): Item[] {
  const keys = new Set(deletions.map(({ key }) => key));
  return deletions
    .filter(
      ({ key, remote }) =>
        kindOf(key) !== 'rule_components' || !rulesOf(remote).every((id) => keys.has(`rules/${id}`)),
    )
    .reverse();
}

/** Records what the library is owed, and the bases that a lost answer or a missing record left behind. */
async function prepare(
  { workspace, items }: Push,
  plan: readonly Item[],
  libraryId: string | undefined,
): Promise<void> {
  const { toRevise, created } = workspace.record;
  // A folder's name may be used again for another new resource.
  for (const { key } of plan) created.delete(key);
  if (libraryId !== undefined) {
    toRevise.set(libraryId, [...new Set([...(toRevise.get(libraryId) ?? []), ...plan.flatMap(membersFor)])]);
  }
  await workspace.commit(items.flatMap((item) => rebase(item, workspace.record)));
  await workspace.save();
}
