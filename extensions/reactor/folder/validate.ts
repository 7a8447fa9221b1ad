// Everything that can be known to fail is refused before the first write.

import { HubError } from '../../../core/index.js';
import { isRecord, printable, quote } from '../../../core/toolkit/index.js';
import type { Resource } from '../index.js';
import type { Item } from './compare.js';
import { contentOf, rulesOf } from './content.js';
import { isAuthored, kindOf, KINDS } from './kinds.js';

const ACCEPTS = {
  text: (value: unknown) => typeof value === 'string' && value.trim() !== '',
  'text or null': (value: unknown) => typeof value === 'string',
  'true or false': (value: unknown) => typeof value === 'boolean',
  'a number': Number.isFinite,
  'a list': Array.isArray,
};

/** The extension that a resource names, or else the one that its delegate belongs to. */
export function extensionOf(resource: Resource, items: readonly Item[]): string | undefined {
  const [owner] = String(resource.get('delegate_descriptor_id')).split('::');
  return (
    resource.relationshipId('extension') ??
    items.find(({ change }) => change.type === 'extensions' && change.name === owner)?.change.id
  );
}

export function validate(plan: readonly Item[], items: readonly Item[]): void {
  const planned = new Set(plan);
  const after = new Map<string, Resource>();
  for (const item of items) {
    const resource = planned.has(item) ? item.local?.resource : item.remote;
    if (resource) after.set(item.key, resource);
  }
  const problems = items.flatMap((item) =>
    [...movesOf(item), ...(planned.has(item) ? problemsOf(item, items, after) : [])].map(
      (problem) => `${printable(item.change.path)}: ${problem}`,
    ),
  );
  if (problems.length > 0)
    throw new HubError(
      'FOLDER_INVALID',
      ['Nothing was pushed. Correct these first:', ...problems].join('\n'),
    );
}

function movesOf({ local, base }: Item): string[] {
  const ours = rulesOf(local?.resource);
  const moved = base?.rules && ours.length > 0 && !base.rules.some((id) => ours.includes(id));
  return moved && local?.downloaded
    ? ['a component cannot move to another rule. Copy its folder, and delete this one.']
    : [];
}

function* problemsOf(
  { key, local, remote }: Item,
  items: readonly Item[],
  after: ReadonlyMap<string, Resource>,
): Generator<string> {
  if (!local) return;
  const { resource } = local;
  const kind = kindOf(key);
  const { fields, link } = KINDS[kind];
  const content = contentOf(resource);
  if (!remote && !isAuthored(kind)) yield `a push does not create ${kind}. Remove this folder.`;
  for (const [name, expected] of Object.entries(fields)) {
    if ((name in content || expected === 'text') && !ACCEPTS[expected](content[name]))
      yield `attributes.${name} in data.json must be ${expected}.`;
  }
  if (!isRecord(content.settings ?? {}))
    yield 'attributes.settings in data.json must hold a JSON object. Put it in settings.json.';
  if (link === 'extension_package' && !content.link)
    yield 'relationships.extension_package.data.id in data.json must name a package.';
  if (link === 'extension' && !after.has(`extensions/${extensionOf(resource, items) ?? ''}`)) {
    yield 'its extension is not in the property. Check attributes.delegate_descriptor_id and relationships.extension in data.json.';
  }
  if (kind === 'rule_components' && !remote) {
    const rules = rulesOf(resource);
    if (rules.length === 0 || rules.some((id) => !after.has(`rules/${id}`)))
      yield 'relationships.rules.data in data.json must name the folder of a rule.';
  }
  if (kind === 'data_elements' && resource.name !== remote?.name) {
    const twin = [...after.values()].find(
      (other) => other !== resource && other.type === kind && other.name === resource.name,
    );
    if (twin) yield `the name ${quote(resource.name)} is taken by ${printable(twin.id)}.`;
  }
}
