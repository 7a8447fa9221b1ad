// Adobe gives each revision an id of its resource's own type. Only `RE…` records live under /revisions.

import { requireArgument } from '../../../../core/toolkit/index.js';
import { mapBounded } from '../../concurrency.js';
import { parseResource, type Resource, type Rule, RuleComponent } from '../../resources/index.js';
import { inOrder, isFrozen } from '../resource-set.js';
import { Revision } from '../revision.js';
import { nullIfNotFound, pathOf, type Requests } from './requests.js';

const TYPES = new Map([
  ['RL', 'rules'],
  ['RC', 'rule_components'],
  ['DE', 'data_elements'],
  ['EX', 'extensions'],
]);

export function typeOfId(id: string): string | undefined {
  return TYPES.get(id.slice(0, 2));
}

/** The record, then its entity if it names one. */
async function readRecord(requests: Requests, id: string): Promise<Resource[]> {
  const { data, included = [] } = await requests.document(pathOf('revisions', id));
  const record = parseResource(data);
  const link = [record.relationshipData('entity')?.data ?? []].flat()[0];
  const entity = included.map(parseResource).find((it) => !link || it.id === link.id) ?? link;
  return entity ? [record, parseResource(entity)] : [record];
}

export async function findRevision(requests: Requests, id: string): Promise<Revision> {
  requireArgument(
    typeof id === 'string' && (id.startsWith('RE') || typeOfId(id) !== undefined),
    'That is not a revision id. Pass one that starts with RL, RC, DE, EX or RE.',
  );
  const type = typeOfId(id);
  const [record, entity = null] = await requests.frozen.once(
    `revision.${id}`,
    async () => (type ? [await requests.one(pathOf(type, id))] : readRecord(requests, id)),
    (found) => !type || found[0]?.originId !== id,
  );
  return new Revision(record as Resource, type ? (record as Resource) : entity);
}

/** Costs a request only if the resource points at a revision other than itself. */
export async function revisionOf(requests: Requests, resource: Resource): Promise<Revision> {
  const { id, revisionId } = resource;
  return revisionId === id ? new Revision(resource, resource) : findRevision(requests, revisionId);
}

async function linkedComponentIds(requests: Requests, rule: Rule): Promise<string[] | null> {
  const record = typeOfId(rule.revisionId) ? null : await revisionOf(requests, rule).catch(nullIfNotFound);
  const linkage = (record?.entityRelationships.rule_components ?? rule.relationships.rule_components)?.data;
  return linkage ? [linkage].flat().map(({ id }) => id) : null;
}

/** The components that this revision of a rule had, in order. */
export async function componentsOf(requests: Requests, rule: Rule): Promise<RuleComponent[]> {
  const listOf = (id: string): Promise<RuleComponent[]> =>
    requests.list(pathOf('rules', id, 'rule_components'));
  const ownRevision = rule.revisionId === rule.id || typeOfId(rule.revisionId) === 'rules';
  if (isFrozen(rule) && ownRevision) {
    const components = await requests.frozen.once(`components.${rule.revisionId}`, () =>
      listOf(rule.revisionId),
    );
    return inOrder(components.filter((it) => it instanceof RuleComponent));
  }

  // Only today's components can be listed, so membership comes from linkage where there is some.
  const ids = await linkedComponentIds(requests, rule);
  if (ids?.length === 0) return [];
  const today = await requests.remember(`components.${rule.id}`, () => listOf(rule.id));
  if (!ids) return inOrder(today);
  const find = async (id: string): Promise<RuleComponent> =>
    today.find((component) => component.id === id) ?? requests.one(pathOf('rule_components', id));
  return inOrder(await mapBounded(ids, find));
}
