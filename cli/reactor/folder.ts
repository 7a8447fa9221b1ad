// What the commands that work on a property's folder have in common. Each loads it inside its action.

import { existsSync } from 'node:fs';
import { HubError } from '../../core/index.js';
import { printable } from '../../core/toolkit/index.js';
import {
  type FolderChange,
  type FolderOptions,
  type FolderStatus,
  type PullResult,
  type PushResult,
  rememberedProperty,
} from '../../extensions/reactor/folder/index.js';
import type { Session } from './connect.js';
import { resolveProperty } from './names.js';

export * from '../../extensions/reactor/folder/index.js';

/** A remembered property needs no request, so broken files are reported before anything is sent. */
export async function folderOptions(
  session: Session,
  flags: { readonly property?: string; readonly full?: boolean },
): Promise<FolderOptions & { propertyId: string }> {
  const dir = process.cwd();
  const remembered = await rememberedProperty(dir);
  const isRemembered = remembered !== undefined && (flags.property ?? remembered) === remembered;
  const propertyId = isRemembered ? remembered : (await resolveProperty(session, flags.property)).id;
  return {
    client: session.client,
    dir,
    propertyId,
    full: flags.full,
    onProgress: (text) => session.progress.step(text),
  };
}

export const isPulled = (propertyId: string): boolean => existsSync(propertyId);

const MOST_PULLED_LISTED = 50;

function section(
  title: string,
  changes: readonly FolderChange[],
  what: (change: FolderChange) => string | null,
): string[] {
  const lines = changes.map((change) =>
    printable(`  ${(what(change) ?? 'restored').padEnd(8)}  ${change.path}  ${change.name}`),
  );
  return lines.length > 0 ? [title, ...lines] : [];
}

const here = ({ local }: FolderChange): string | null => local;
const there = ({ remote }: FolderChange): string | null => remote;

export const formatConflicts = (conflicts: readonly FolderChange[]): string[] =>
  section(
    'Conflicts:',
    conflicts,
    ({ local, remote }) => `${local ?? 'unchanged'} here, ${remote ?? 'unchanged'} in Reactor`,
  );

const WAYS_OUT =
  'Take Reactor\'s version with "eventhub pull --theirs PATH", or keep yours with "eventhub push --force PATH".';

export function formatStatus({ local, remote, conflicts }: FolderStatus): string[] {
  const lines = [
    ...section('Local changes, to push:', local, here),
    ...section('Remote changes, to pull:', remote, there),
    ...formatConflicts(conflicts),
    ...(conflicts.length > 0 ? [WAYS_OUT] : []),
  ];
  return lines.length > 0 ? lines : ['No changes.'];
}

export function formatPull({ propertyId, pulled, kept, backup }: PullResult): string[] {
  const summary =
    pulled.length === 0
      ? 'Nothing to pull.'
      : `Pulled ${pulled.length} resources. ${propertyId}/names.txt lists them.`;
  return [
    ...(pulled.length > 0 && pulled.length <= MOST_PULLED_LISTED
      ? section('Pulled:', pulled, there)
      : [summary]),
    ...section('Local changes, kept:', kept, here),
    ...(backup === null ? [] : [`Your version is in ${backup}`]),
  ];
}

export function formatPush({ pushed, withheld, revisionIds }: PushResult, dryRun = false): string[] {
  return [
    ...(pushed.length > 0 ? section(dryRun ? 'Would push:' : 'Pushed:', pushed, here) : ['Nothing to push.']),
    ...section('Still in Reactor, until "eventhub push --delete":', withheld, here),
    ...(revisionIds.length > 0 ? [`Revised into the library: ${revisionIds.length}`] : []),
  ];
}

export function failOnConflicts({ length }: readonly FolderChange[]): void {
  if (length === 0) return;
  throw new HubError(
    'FOLDER_CONFLICT',
    `${length === 1 ? '1 conflict was' : `${length} conflicts were`} left alone.\n${WAYS_OUT}`,
  );
}
