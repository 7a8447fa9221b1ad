// An authorized request, and readers for the JSON:API document that came with it.
import { isRecord } from '../../../../core/toolkit/index.js';
import type { Candidate } from '../model/libraries.js';
import { invalid, Refusal } from '../model/refusal.js';
import type { Attributes, Row, Type } from '../model/row.js';
import type { Store } from '../model/store.js';
import type { Payload } from './body.js';
import type { EmulatorFaults } from './faults.js';

export interface Call extends Payload {
  readonly store: Store;
  readonly faults: EmulatorFaults;
  readonly method: string;
  readonly url: URL;
}

export const badRequest = (detail: string, pointer?: string): Refusal =>
  new Refusal(400, 'bad-request', detail, pointer);

/** The resource object of a create or an update. */
export class Submission {
  readonly attributes: Attributes;
  readonly action: string | undefined;
  readonly #relationships: Attributes;
  readonly #store: Store;

  /** `owner` is the resource being updated, or the parent of the one being created. */
  constructor(
    { store, data, method }: Call,
    type: Type,
    private readonly owner: Row,
  ) {
    if (!isRecord(data)) throw badRequest(`Send a body such as { "data": { "type": "${type}" } }.`);
    if (data.type !== type) throw badRequest(`data.type must be "${type}".`, '/data/type');
    if (method === 'PATCH' && data.id !== undefined && data.id !== owner.id) {
      throw badRequest('data.id must be the id in the path.', '/data/id');
    }
    const member = (name: string): Attributes => {
      const value = data[name] ?? {};
      if (!isRecord(value)) throw badRequest(`data.${name} must be an object.`, `/data/${name}`);
      return value;
    };
    const { action } = member('meta');
    if (action !== undefined && typeof action !== 'string')
      throw badRequest('data.meta.action must be text.');
    this.action = action;
    this.attributes = member('attributes');
    this.#relationships = member('relationships');
    this.#store = store;
  }

  has(name: string): boolean {
    return this.#linkage(name) !== undefined;
  }

  optional(name: string, type: Type): Row | undefined {
    const linkage = this.#linkage(name);
    return linkage ? resolve(this.#store, this.owner, type, linkage).row : undefined;
  }

  required(name: string, type: Type): Row {
    const row = this.optional(name, type);
    if (!row) throw invalid(`The relationship "${name}" is required.`, `/data/relationships/${name}`);
    return row;
  }

  list(type: Type): Candidate[] {
    return resolveAll(this.#store, this.owner, type, this.#linkage(type) ?? []);
  }

  #linkage(name: string): unknown {
    const relationship = this.#relationships[name];
    return isRecord(relationship) ? relationship.data : undefined;
  }
}

/** The resource that `{ id, type }` names, which must not belong to another property than `owner`. */
export function resolve(store: Store, owner: Row, type: Type, linkage: unknown): Candidate {
  if (!isRecord(linkage) || typeof linkage.id !== 'string' || linkage.type !== type) {
    throw badRequest(`Name a related resource as { "id": "…", "type": "${type}" }.`);
  }
  const row = store.get(type, linkage.id);
  if (row.one.property && row.one.property !== (owner.one.property ?? owner)) {
    throw invalid(`${row.id} belongs to another property.`);
  }
  return { row, revise: isRecord(linkage.meta) && linkage.meta.action === 'revise' };
}

export function resolveAll(store: Store, owner: Row, type: Type, linkage: unknown): Candidate[] {
  if (!Array.isArray(linkage)) throw badRequest(`Name the ${type} in a list.`);
  return linkage.map((item) => resolve(store, owner, type, item));
}

export function zipOf({ zip }: Call): Uint8Array {
  if (!zip) throw badRequest('Send the zip as the file "package" of a multipart form.');
  return zip;
}
