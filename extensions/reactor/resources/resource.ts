import { isRecord } from '../../../core/toolkit/index.js';

/** A JSON object from the service, with Adobe's own snake_case keys. */
export type Fields = Readonly<Record<string, unknown>>;

/** Names a resource. */
export interface ResourceIdentifier {
  /** Such as `RL123`. */
  readonly id: string;
  /** Such as `rules`. */
  readonly type: string;
}

/** A JSON:API relationship. Many carry links alone. */
export interface Relationship {
  /** What it points to. */
  readonly data?: ResourceIdentifier | readonly ResourceIdentifier[] | null;
  /** Where to fetch that. */
  readonly links?: Fields;
}

/** A JSON:API resource object. */
export interface ResourceJson extends ResourceIdentifier {
  /** Its fields. */
  readonly attributes?: Fields;
  /** What the service says about it. */
  readonly meta?: Fields;
  /** Its links to others, by name. */
  readonly relationships?: Readonly<Record<string, Relationship>>;
}

/** What every resource offers. Attributes can also be read by Adobe's key: `rule['created_at']`. */
export class Resource {
  /** Any attribute, by Adobe's key. */
  readonly [attribute: string]: unknown;

  /** Adobe's id, such as `PR123`. */
  readonly id: string;
  /** The JSON:API type, such as `properties`. */
  readonly type: string;
  /** Exactly as Adobe sent them. */
  readonly attributes: Fields;
  /** Exactly as Adobe sent it. */
  readonly meta: Fields;
  /** Exactly as Adobe sent them. */
  readonly relationships: Readonly<Record<string, Relationship>>;

  /** Prefer {@link parseResource}, which checks the JSON and picks the class. */
  constructor(json: ResourceJson) {
    this.id = json.id;
    this.type = json.type;
    this.attributes = json.attributes ?? {};
    this.meta = json.meta ?? {};
    this.relationships = json.relationships ?? {};
    for (const key of Object.keys(this.attributes)) {
      // `then` would make the resource pass for a promise.
      if (!(key in this) && key !== 'then') Object.defineProperty(this, key, { value: this.attributes[key] });
    }
  }

  /** Empty for a type that has no name. Names change and collide: key by id. */
  get name(): string {
    return this.string('name') ?? '';
  }

  /** An ISO 8601 time. */
  get createdAt(): string | null {
    return this.string('created_at');
  }

  /** An ISO 8601 time. */
  get updatedAt(): string | null {
    return this.string('updated_at');
  }

  /** The identity that all revisions of a resource share: the id of its editable head. */
  get originId(): string {
    return this.relationshipId('origin') ?? this.id;
  }

  /** The `latest_revision` relationship if there is one, else the id, since Adobe gives each revision its own. */
  get revisionId(): string {
    return this.relationshipId('latest_revision') ?? this.id;
  }

  /** One raw attribute. */
  get(key: string): unknown {
    return Object.prototype.hasOwnProperty.call(this.attributes, key) ? this.attributes[key] : undefined;
  }

  /** The raw relationship object, or `null`. */
  relationshipData(name: string): Relationship | null {
    const relationship = this.relationships[name];
    return isRecord(relationship) ? relationship : null;
  }

  /** The id that a to-one relationship points to, or `null`. */
  relationshipId(name: string): string | null {
    return this.relationshipIds(name)[0] ?? null;
  }

  /** The ids that a relationship points to. Empty if it carries only links. */
  relationshipIds(name: string): string[] {
    const linkage: unknown[] = [this.relationshipData(name)?.data].flat();
    return linkage.flatMap((item) => (isRecord(item) && typeof item.id === 'string' ? [item.id] : []));
  }

  /** Whether `other` has the same id and type, whatever its attributes. */
  equals(other: unknown): boolean {
    return other instanceof Resource && other.id === this.id && other.type === this.type;
  }

  /** Plain data, which {@link parseResource} reads back. */
  toJSON(): Required<ResourceJson> {
    const { id, type, attributes, meta, relationships } = this;
    return { id, type, attributes, meta, relationships };
  }

  /** {@link Resource.toJSON}, under the Ruby client's name. */
  toH(): Required<ResourceJson> {
    return this.toJSON();
  }

  /** An attribute, if it is a string. */
  protected string(key: string): string | null {
    const value = this.attributes[key];
    return typeof value === 'string' ? value : null;
  }

  /** An attribute, if it is a number. */
  protected number(key: string): number | null {
    const value = this.attributes[key];
    return typeof value === 'number' ? value : null;
  }
}

export function stringsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
}

/** The object that a value is, or holds as JSON; else an empty one. */
export function objectIn(value: unknown): Fields {
  try {
    const parsed: unknown = typeof value === 'string' ? JSON.parse(value) : value;
    return isRecord(parsed) ? parsed : {};
  } catch {
    return {};
  }
}
