// What a resource does, without what differs between two revisions that do the same.

import { isRecord } from '../../../../core/toolkit/index.js';
import type { Fields, Resource, RuleComponent } from '../../resources/index.js';
import { ascending, byPosition } from '../resource-set.js';
import { kindOf } from './normalize.js';
import { descriptorOf, readSettings } from './settings.js';

const BOOKKEEPING = /_at$|_by_|^(?:revision_number|dirty|published|review_status)$/;
const LISTED_APART = new Set(['name', 'delegate_descriptor_id', 'settings']);

function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!isRecord(value)) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, withSortedKeys(value[key])]));
}

function bodyOf(resource: Resource): Fields {
  const attributes = Object.entries(resource.attributes).filter(
    ([key, value]) => value !== null && !BOOKKEEPING.test(key) && !LISTED_APART.has(key),
  );
  return {
    name: resource.name,
    attributes: withSortedKeys(Object.fromEntries(attributes)),
    ...(resource.type !== 'rules' && {
      delegate_descriptor_id: descriptorOf(resource),
      configuration: withSortedKeys(readSettings(resource) ?? {}),
    }),
  };
}

/** Components get new ids with each revision of their rule, so a tie in position is settled by content. */
function componentBodies(components: readonly RuleComponent[]): Fields[] {
  return components
    .map((component) => ({ component, body: bodyOf(component) }))
    .sort(
      (a, b) =>
        byPosition(a.component, b.component) || ascending(JSON.stringify(a.body), JSON.stringify(b.body)),
    )
    .map(({ body }) => body);
}

/** Indented JSON, equal for two revisions exactly when their content is. */
export function contentJson(resource: Resource, components: readonly RuleComponent[]): string {
  const content = {
    kind: kindOf(resource),
    id: resource.originId,
    ...bodyOf(resource),
    ...(resource.type === 'rules' && { associations: { rule_components: componentBodies(components) } }),
  };
  return JSON.stringify(content, null, 2);
}
