import { type Fields, type Relationship, Resource } from '../resources/index.js';

/** A resource as it stood at one time. Its `id` is the revision's. */
export class Revision extends Resource {
  /** The origin id of the resource. */
  readonly entityId: string | null;
  /** Such as `rules`. */
  readonly entityType: string | null;
  /** The resource's attributes at that time. */
  readonly entitySnapshot: Fields;
  /** The resource's relationships at that time. */
  readonly entityRelationships: Readonly<Record<string, Relationship>>;

  /** @internal */
  constructor(record: Resource, entity: Resource | null) {
    super(record.toJSON());
    this.entityId = entity?.originId ?? null;
    this.entityType = entity?.type ?? null;
    this.entitySnapshot = entity?.attributes ?? {};
    this.entityRelationships = entity?.relationships ?? {};
  }
}
