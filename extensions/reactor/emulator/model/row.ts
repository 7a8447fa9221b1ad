import { randomUUID } from 'node:crypto';

const PREFIXES = {
  app_configurations: 'AC',
  audit_events: 'AE',
  builds: 'BL',
  callbacks: 'CB',
  companies: 'CO',
  data_elements: 'DE',
  environments: 'EN',
  extension_package_usage_authorizations: 'EA',
  extension_packages: 'EP',
  extensions: 'EX',
  hosts: 'HT',
  libraries: 'LB',
  notes: 'NT',
  properties: 'PR',
  rule_components: 'RC',
  rules: 'RL',
  secrets: 'SE',
} as const;

export type Type = keyof typeof PREFIXES;
export type Attributes = Record<string, unknown>;
export type Links = Partial<Record<string, Row>>;

/** What a library or a build holds. */
export const MEMBER_TYPES = ['extensions', 'data_elements', 'rules'] as const;
export type MemberType = (typeof MEMBER_TYPES)[number];

export const isType = (name: string): name is Type => Object.hasOwn(PREFIXES, name);
export const isMemberType = (name: string): name is MemberType => MEMBER_TYPES.some((type) => type === name);
export const singular = (type: Type): string => type.replace(/ies$/, 'y').replace(/s$/, '');
export const randomHex = (digits: number): string => randomUUID().replaceAll('-', '').slice(0, digits);

/** One stored resource: a node in a graph, whose edges are named as Adobe's relationships are. */
export class Row {
  readonly id: string;
  readonly meta: Attributes = {};
  readonly #many: Partial<Record<string, Set<Row>>> = {};

  constructor(
    readonly type: Type,
    readonly attributes: Attributes,
    readonly one: Links,
    /** The resource that lists this one under its type. */
    readonly parent?: Row,
  ) {
    this.id = PREFIXES[type] + randomHex(32);
  }

  /** The live members of a to-many relationship. */
  many(name: string): Set<Row> {
    return (this.#many[name] ??= new Set());
  }

  /** A copy of {@link many}, oldest first. */
  list(name: string): Row[] {
    return [...this.many(name)];
  }

  /** A to-one relationship that this type always has. */
  the(name: string): Row {
    const related = this.one[name];
    if (!related) throw new Error(`${this.id} has no ${name}.`);
    return related;
  }

  text(name: string): string {
    const value = this.attributes[name];
    return typeof value === 'string' ? value : '';
  }

  /** The head of a revision; otherwise the resource itself. */
  get origin(): Row {
    return this.one.origin ?? this;
  }

  get isDeleted(): boolean {
    return Boolean(this.attributes.deleted_at);
  }
}
