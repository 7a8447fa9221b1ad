// Reactor lists components only rule by rule, so only the rules that need it are asked.

import { quote } from '../../../../core/toolkit/index.js';
import { inParallel } from '../../concurrency.js';
import { ParseError, parseResource, type Resource, RevisableResource } from '../../index.js';
import { rulesOf } from '../content.js';
import type { FolderOptions } from '../contract.js';
import { isId, type Kind, KIND_ORDER } from '../kinds.js';

export interface Remote {
  readonly resources: Map<string, Resource>;
  /** The ids of the rules whose components were not fetched. */
  readonly skipped: ReadonlySet<string>;
}

export const isLive = (resource: Resource): boolean =>
  !(resource instanceof RevisableResource && resource.isDeleted);

export function keyOf({ type, id }: Resource): string {
  if (KIND_ORDER.includes(type as Kind) && isId(type as Kind, id)) return `${type}/${id}`;
  throw new ParseError(`Reactor sent ${quote(id)} as an id of ${quote(type)}, which cannot name a folder.`);
}

/** A component does not name its rules in a reply. */
export function withRules(resource: Resource, ruleIds: readonly string[]): Resource {
  if (resource.type !== 'rule_components') return resource;
  const rules = { data: [...ruleIds].sort().map((id) => ({ id, type: 'rules' })) };
  return parseResource({ ...resource.toJSON(), relationships: { ...resource.relationships, rules } });
}

export async function fetchRemote(
  { client, onProgress }: FolderOptions,
  propertyId: string,
  canSkip: (rule: Resource) => boolean,
): Promise<Remote> {
  onProgress?.('Listing the property');
  const listed: Resource[] = [await client.properties.find(propertyId)];
  for (const group of [client.environments, client.extensions, client.dataElements, client.rules]) {
    // Strict, because what a short list left out would pass for deleted.
    listed.push(...(await group.listForProperty(propertyId, { strict: true })));
  }
  const resources = new Map(listed.filter(isLive).map((resource) => [keyOf(resource), resource]));
  const rules = [...resources.values()].filter(({ type }) => type === 'rules');
  const skipped = new Set(rules.filter(canSkip).map(({ id }) => id));
  const due = rules.filter(({ id }) => !skipped.has(id));
  let done = 0;
  await inParallel(due, async ({ id }) => {
    for (const component of (await client.ruleComponents.listForRule(id, { strict: true })).filter(isLive)) {
      const key = keyOf(component);
      resources.set(key, withRules(component, [...rulesOf(resources.get(key)), id]));
    }
    onProgress?.(`Fetching rules: ${++done} of ${due.length}`);
  });
  return { resources, skipped };
}
