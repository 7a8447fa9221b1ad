// Revising pushed resources into a library. What is owed is recorded first, so a second run can finish it.

import { HubError } from '../../../../core/index.js';
import { quote } from '../../../../core/toolkit/index.js';
import { type ReactorClient, RevisableResource } from '../../index.js';
import type { Item } from '../compare.js';
import { rulesOf } from '../content.js';
import { idOf, isAuthored, kindOf } from '../kinds.js';
import { findLive, type Push } from './send.js';

const MEMBERS = [
  ['extensions', 'extensions', 'addExtensions', 'removeExtensions'],
  ['data_elements', 'dataElements', 'addDataElements', 'removeDataElements'],
  ['rules', 'rules', 'addRules', 'removeRules'],
] as const;

export async function requireOpenLibrary(
  client: ReactorClient,
  propertyId: string,
  id: string,
): Promise<void> {
  const library = await client.libraries.find(id);
  const isOurs = (library.relationshipId('property') ?? propertyId) === propertyId;
  if (isOurs && library.state === 'development') return;
  throw new HubError(
    'LIBRARY_NOT_EDITABLE',
    `Nothing was pushed: the library ${quote(library.name)} ${isOurs ? 'is not in development' : 'belongs to another property'}. Choose another.`,
  );
}

/** A library holds a component by way of its rule. */
export function membersFor({ key, local, remote }: Item): string[] {
  if (kindOf(key) === 'rule_components') return rulesOf(remote ?? local?.resource).map((id) => `rules/${id}`);
  return local && isAuthored(kindOf(key)) ? [key] : [];
}

/** @returns The ids of the revisions that the library now holds for what was owed. */
export async function reviseInto({ client, workspace, remote }: Push, libraryId: string): Promise<string[]> {
  const { toRevise, created } = workspace.record;
  const revised: string[] = [];
  for (const [kind, group, add, remove] of MEMBERS) {
    const owed = (toRevise.get(libraryId) ?? []).filter(
      (key) => kindOf(key) === kind && (created.has(key) || remote.resources.has(key)),
    );
    if (owed.length === 0) continue;
    const held = await client.libraries[group](libraryId, { strict: true });
    for (const id of new Set(owed.map((key) => created.get(key) ?? idOf(key)))) {
      const head = await findLive(client, kind, id);
      if (!(head instanceof RevisableResource)) continue;
      // A clean head has been revised already, perhaps by a run that never saw the answer.
      const earlier = head.isDirty ? [] : await client[group].revisions(id, { strict: true });
      const [latest] = earlier
        .filter(({ revisionNumber }) => revisionNumber > 0)
        .sort((a, b) => b.revisionNumber - a.revisionNumber);
      const revision = latest ?? (await client[group].revise(id));
      const old = held.find(({ originId }) => originId === id);
      if (old?.id !== revision.id) {
        if (old) await client.libraries[remove](libraryId, [old.id]);
        await client.libraries[add](libraryId, [revision.id]);
      }
      revised.push(revision.id);
    }
  }
  toRevise.delete(libraryId);
  return revised;
}
