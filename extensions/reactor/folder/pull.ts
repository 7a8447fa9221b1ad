import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { printable } from '../../../core/toolkit/index.js';
import { inParallel } from '../concurrency.js';
import { changesIn, type Item, rebase } from './compare.js';
import { rulesOf } from './content.js';
import type { FolderChange, FolderOptions } from './contract.js';
import { requireReadable } from './disk/read.js';
import type { PullRecord } from './disk/record.js';
import { chooseProperty, POINTER } from './disk/remembered.js';
import { LOCAL, replaceFile, type Step } from './disk/steps.js';
import { Workspace } from './disk/workspace.js';
import { folderOf } from './kinds.js';
import { baseOf, type Layout } from './remote/layout.js';
import { select } from './select.js';
import { survey } from './survey.js';

/** Options of {@link pullFolder}. */
export interface PullOptions extends FolderOptions {
  /** Paths, ids or names of resources whose local changes give way to Reactor's version, after a backup. */
  readonly theirs?: readonly string[];
}

/** What a pull did. */
export interface PullResult {
  /** The property that was pulled. */
  readonly propertyId: string;
  /** Written to the folder, or removed from it. */
  readonly pulled: readonly FolderChange[];
  /** Local changes, which were left alone. */
  readonly kept: readonly FolderChange[];
  /** Changed on both sides, and left alone. */
  readonly conflicts: readonly FolderChange[];
  /** Where the files that `theirs` replaced are, from `dir`. */
  readonly backup: string | null;
}

/** Brings Reactor's changes into the folder, and never overwrites a local edit. After a failure, call it again. */
export async function pullFolder(options: PullOptions): Promise<PullResult> {
  const { client, dir, theirs = [] } = options;
  const propertyId = await chooseProperty(dir, options.propertyId);
  const root = join(dir, propertyId);
  // A mistyped id must leave no folder behind.
  if (!existsSync(root)) await client.properties.find(propertyId);

  return Workspace.use(root, async (workspace) => {
    await replaceFile(root, join(dir, POINTER), `${propertyId}\n`);
    const { items, layout } = await survey(workspace, propertyId, options, theirs.length > 0);
    const chosen = select(items, dir, theirs);
    requireReadable(items.filter((item) => !chosen.has(item)).map(({ local }) => local));
    const taken = new Set(
      items.filter((item) => item.state === 'remote' || (item.state !== 'same' && chosen.has(item))),
    );
    const steps = await inParallel(items, (item) =>
      stepsFor(item, taken.has(item), workspace.record, layout),
    );

    const backup = `${LOCAL}/backups/${new Date().toISOString().replaceAll(':', '-')}`;
    const replaced = [...taken].filter(({ state, local }) => state !== 'remote' && local);
    for (const { key, local } of replaced) await workspace.backUp(backup, key, local?.digests ?? {});
    options.onProgress?.('Writing files');
    const edited = await workspace.commit(steps.flat());

    const pulled = [...taken].filter(({ key }) => !edited.has(key));
    const left = items.flatMap((item): Item[] => {
      if (!taken.has(item)) return [item];
      return edited.has(item.key)
        ? [{ ...item, state: 'conflict', change: { ...item.change, local: 'modified' } }]
        : [];
    });
    noteChecked(workspace.record, items, left);
    await workspace.save();
    await replaceFile(root, join(root, 'names.txt'), namesOf(items, new Set(pulled)));
    return {
      propertyId,
      pulled: pulled.map(({ change, remote }) => ({ ...change, name: remote?.name ?? change.name })),
      kept: changesIn(left, 'local'),
      conflicts: changesIn(left, 'conflict'),
      backup: replaced.length > 0 ? `${propertyId}/${backup}` : null,
    };
  });
}

async function stepsFor(item: Item, take: boolean, record: PullRecord, layout: Layout): Promise<Step[]> {
  const { key, state, local, remote } = item;
  // A copy of a downloaded folder may have lost the links that tie components to rules.
  const isOrphan = state === 'same' && rulesOf(remote).length > 0 && rulesOf(local?.resource).length === 0;
  if (take || isOrphan) {
    const after = remote ? await layout.filesOf(remote) : {};
    return [{ key, files: { before: local?.digests ?? {}, after }, base: remote ? baseOf(remote) : null }];
  }
  return rebase(item, record);
}

/** A rule with a component in conflict stays unchecked, so that the next run sees the conflict too. */
function noteChecked({ checked }: PullRecord, items: readonly Item[], left: readonly Item[]): void {
  const unsettled = new Set(
    left
      .filter(({ state }) => state === 'conflict')
      .flatMap(({ remote, base }) => [...rulesOf(remote), ...(base?.rules ?? [])]),
  );
  checked.clear();
  for (const { key, remote } of items) {
    if (remote?.type === 'rules' && remote.updatedAt && !unsettled.has(remote.id))
      checked.set(key, remote.updatedAt);
  }
}

/** Folders are named by id, so this list is how people find one. */
function namesOf(items: readonly Item[], pulled: ReadonlySet<Item>): string {
  const present = items.flatMap((item) => {
    const resource = pulled.has(item) ? item.remote : item.local?.resource;
    return resource ? [{ key: item.key, resource }] : [];
  });
  const names = new Map(present.map(({ resource }) => [resource.id, resource.name]));
  const lines = present.map(({ key, resource }) => {
    const owners = rulesOf(resource).map((id) => names.get(id) ?? id);
    return `${printable(`${folderOf(key)}  ${[...owners, resource.name].join(' > ')}`)}\n`;
  });
  return lines.join('');
}
