// Reactor cannot be told that a create is a repeat. So each is recorded before it is sent,
// and if its answer is lost, the next run looks for what it made.

import type { Fields, Resource } from '../../index.js';
import { contentOf, fingerprint, rulesOf, UNKNOWN } from '../content.js';
import type { Local } from '../disk/read.js';
import type { Workspace } from '../disk/workspace.js';
import { kindOf } from '../kinds.js';
import { keyOf } from './fetch.js';
import { baseOf, type Layout } from './layout.js';

/** An extension has no name of its own, but a package is installed only once. */
const labelOf = (content: Fields): unknown =>
  typeof content.name === 'string' ? content.name.trim() : content.link;

export const namesakesOf = (
  key: string,
  content: Fields,
  remote: ReadonlyMap<string, Resource>,
): Resource[] =>
  [...remote.values()].filter(
    (resource) => resource.type === kindOf(key) && labelOf(contentOf(resource)) === labelOf(content),
  );

/** @returns Whether any folder was given an id. */
export async function settleAttempts(
  workspace: Workspace,
  layout: Layout,
  locals: ReadonlyMap<string, Local>,
  remote: ReadonlyMap<string, Resource>,
): Promise<boolean> {
  const { attempts, resources } = workspace.record;
  let settled = false;
  for (const [from, { content, rules, namesakes }] of [...attempts]) {
    const local = locals.get(from);
    if (local?.error) continue;
    const candidates = namesakesOf(from, content, remote).filter(
      (resource) =>
        !namesakes.includes(resource.id) &&
        !resources.has(keyOf(resource)) &&
        rules.every((id) => rulesOf(resource).includes(id)),
    );
    const exact = candidates.find((resource) => {
      const theirs = contentOf(resource);
      return Object.keys(content).every((name) => fingerprint(theirs[name]) === fingerprint(content[name]));
    });
    const made = exact ?? candidates[0];
    if (!made || !local) {
      attempts.delete(from);
      continue;
    }
    // One that differs was edited since, or is somebody else's: either way a conflict.
    const base = { ...baseOf(made), ...(!exact && { hash: UNKNOWN }) };
    const files =
      exact && local.hash === fingerprint(content)
        ? { before: local.digests, after: await layout.filesOf(made) }
        : undefined;
    await workspace.commit([{ key: keyOf(made), from, base, files, pushed: true }]);
    settled = true;
  }
  return settled;
}
