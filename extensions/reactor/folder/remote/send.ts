// One resource's write, and what it leaves in the folder.

import { type Fields, type ReactorClient, type Resource, ResourceNotFoundError } from '../../index.js';
import type { Item } from '../compare.js';
import { contentOf, fingerprint, hashOf, rulesOf } from '../content.js';
import type { Local } from '../disk/read.js';
import type { Workspace } from '../disk/workspace.js';
import { type Kind, kindOf, KINDS } from '../kinds.js';
import type { Survey } from '../survey.js';
import { extensionOf } from '../validate.js';
import { namesakesOf } from './attempts.js';
import { isLive, keyOf, withRules } from './fetch.js';
import { baseOf } from './layout.js';

export interface Push extends Survey {
  readonly client: ReactorClient;
  readonly propertyId: string;
  readonly workspace: Workspace;
}

interface Group {
  find(id: string): Promise<Resource>;
  create(input: Fields): Promise<Resource>;
  update(id: string, changes: Fields): Promise<Resource>;
  delete(id: string): Promise<void>;
}

function groupOf(client: ReactorClient, kind: Kind): Group {
  const name =
    kind === 'data_elements' ? 'dataElements' : kind === 'rule_components' ? 'ruleComponents' : kind;
  return client[name];
}

export async function findLive(client: ReactorClient, kind: Kind, id: string): Promise<Resource | undefined> {
  try {
    const resource = await groupOf(client, kind).find(id);
    return isLive(resource) ? resource : undefined;
  } catch (error) {
    if (error instanceof ResourceNotFoundError) return undefined;
    throw error;
  }
}

/** @returns The id in Reactor, or `undefined` if somebody changed the resource since the survey. */
export async function send(push: Push, item: Item): Promise<string | undefined> {
  const { key, local, remote } = item;
  if (!remote) return local && create(push, key, local);
  // Reactor has no conditional write. Looking again just before is as close as one can get.
  const current = await findLive(push.client, kindOf(key), remote.id);
  if (!current || hashOf(current) !== hashOf(remote)) return undefined;
  const group = groupOf(push.client, kindOf(key));
  if (local) {
    const reply = await group.update(remote.id, inputOf(push, local.resource, contentOf(remote)));
    await keep(push, withRules(reply, rulesOf(remote)), local);
  } else {
    // Only a rule's timestamp shows an edit to one of its components.
    if (remote.type === 'rules' && current.updatedAt !== remote.updatedAt) return undefined;
    await group.delete(remote.id);
    await push.workspace.commit([{ key, base: null }]);
  }
  return remote.id;
}

const idNow = ({ workspace }: Push, kind: Kind, id: string): string =>
  workspace.record.created.get(`${kind}/${id}`) ?? id;

async function create(push: Push, key: string, local: Local): Promise<string> {
  const { workspace, propertyId } = push;
  const content = contentOf(local.resource);
  const rules = rulesOf(local.resource).map((id) => idNow(push, 'rules', id));
  const input = {
    ...inputOf(push, local.resource, {}),
    propertyId,
    ...(rules.length > 0 && { ruleId: rules }),
  };
  const namesakes = namesakesOf(key, content, push.remote.resources).map(({ id }) => id);
  workspace.record.attempts.set(key, { content, rules, namesakes });
  await workspace.save();
  const made = withRules(await groupOf(push.client, kindOf(key)).create(input), rules);
  await keep(push, made, local, key);
  return made.id;
}

/** Only what differs from `theirs`. An attribute that cannot be null is left as it is when absent. */
function inputOf(push: Push, resource: Resource, theirs: Fields): Fields {
  const { fields, link } = KINDS[resource.type as Kind];
  const ours = { ...contentOf(resource) };
  if (link === 'extension') ours.link = idNow(push, 'extensions', extensionOf(resource, push.items) ?? '');
  const linkField = link === 'extension' ? 'extensionId' : 'extensionPackageId';
  return Object.fromEntries(
    Object.keys({ ...ours, ...theirs })
      .filter((name) => fingerprint(ours[name]) !== fingerprint(theirs[name]))
      .filter((name) => name in ours || name === 'settings' || fields[name] === 'text or null')
      .map((name) => [name === 'link' ? linkField : name, ours[name] ?? null]),
  );
}

/** The user's files stay as they were typed, unless Reactor added an id or defaults. */
async function keep(
  { workspace, layout }: Push,
  reply: Resource,
  local: Local,
  from?: string,
): Promise<void> {
  const base = baseOf(reply);
  const isExact = from === undefined && base.hash === local.hash;
  const files = isExact ? undefined : { before: local.digests, after: await layout.filesOf(reply) };
  await workspace.commit([{ key: keyOf(reply), from, base, files, pushed: true }]);
}
