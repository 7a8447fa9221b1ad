import type { Resource } from '../resources/index.js';

/** A resource, as reports name it. */
export interface ResourceSummary {
  /** The origin id, which all its revisions share. */
  readonly id: string;
  /** Such as `rules`. */
  readonly type: string;
  /** As the service has it, so not yet safe to print. */
  readonly name: string;
  /** Whether it is switched on. */
  readonly enabled: boolean;
}

export function summarize(resource: Resource): ResourceSummary {
  const { originId: id, type, name } = resource;
  return { id, type, name, enabled: resource.get('enabled') !== false };
}
