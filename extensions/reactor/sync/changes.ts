import { isRecord } from '../../../core/toolkit/index.js';
import type { ReactorSnapshot, SyncedResource } from './snapshot.js';

/** One difference between two snapshots. */
export interface SyncChange {
  /** A new revision with the same content is no change. Disabling is `modified`. */
  readonly status: 'added' | 'modified' | 'removed';
  /** The resource's type in the API. */
  readonly resourceType: 'rules' | 'data_elements' | 'extensions';
  /** Its origin id. */
  readonly id: string;
  /** Its newest name. */
  readonly name: string;
}

export function changesBetween(before: ReactorSnapshot | undefined, after: ReactorSnapshot): SyncChange[] {
  const ruleContent = (rule: ReactorSnapshot['rules'][number]): object => ({
    ...contentOf(rule),
    components: rule.components.map(contentOf),
  });
  return [
    ...changesIn('rules', before?.rules ?? [], after.rules, ruleContent),
    ...changesIn('data_elements', before?.dataElements ?? [], after.dataElements, contentOf),
    ...changesIn('extensions', before?.extensions ?? [], after.extensions, contentOf),
  ];
}

function changesIn<T extends SyncedResource>(
  resourceType: SyncChange['resourceType'],
  before: readonly T[],
  after: readonly T[],
  content: (resource: T) => object,
): SyncChange[] {
  const left = new Map(before.map((resource) => [resource.id, resource]));
  const changes: SyncChange[] = [];
  const note = (status: SyncChange['status'], { id, name }: T): void => {
    changes.push({ status, resourceType, id, name });
  };
  for (const resource of after) {
    const old = left.get(resource.id);
    left.delete(resource.id);
    if (!old) note('added', resource);
    else if (!isEqual(content(old), content(resource))) note('modified', resource);
  }
  for (const resource of left.values()) note('removed', resource);
  return changes;
}

const contentOf = (resource: SyncedResource): object => ({ ...resource, id: null, revisionId: null });

/** Equality of JSON data, whatever the order of its keys. */
export function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, at) => isEqual(item, b[at]));
  }
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isEqual(a[key], b[key]));
}
