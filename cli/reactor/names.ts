// Turns what the user typed, a name or an id, into one resource. It never guesses between two.

import { HubError } from '../../core/index.js';
import { printable, quote } from '../../core/toolkit/index.js';
import { rememberedProperty } from '../../extensions/reactor/folder/index.js';
import {
  type Library,
  type Property,
  type Resource,
  ResourceNotFoundError,
} from '../../extensions/reactor/index.js';
import type { Session } from './connect.js';

const MOST_LISTED = 20;
/** Looking for a name in every property costs a request or more for each. */
const MOST_SEARCHED = 10;

const fold = (text: string): string => text.normalize().trim().toLowerCase();

function listing(resources: readonly Resource[], properties: readonly Property[] = []): string {
  const lines = resources.slice(0, MOST_LISTED).map((it) => {
    const owner = properties.find(({ id }) => id === it.relationshipId('property'));
    const kind = [it.get('state'), it.get('platform'), it.type.replace('_', ' ').replace(/s$/, '')].find(
      (word) => typeof word === 'string',
    );
    return printable(`${it.id}  ${it.name} (${kind}${owner ? `, in ${owner.name}` : ''})`);
  });
  const more = resources.length - lines.length;
  return [...lines, ...(more > 0 ? [`and ${more} more`] : [])].map((line) => `\n${line}`).join('');
}

/** By id, else by exact name, else by name in any case. */
export function pick<T extends Resource>(
  kind: string,
  wanted: string,
  candidates: readonly T[],
  properties?: readonly Property[],
): T {
  const tests: ((it: T) => boolean)[] = [
    (it) => it.id === wanted || it.originId === wanted,
    (it) => it.name === wanted,
    (it) =>
      [it.name, it.get('display_name')].some(
        (name) => typeof name === 'string' && fold(name) === fold(wanted),
      ),
  ];
  for (const test of tests) {
    const [match, ...others] = candidates.filter(test);
    if (!match) continue;
    if (others.length === 0) return match;
    throw new HubError(
      'AMBIGUOUS_NAME',
      `More than one ${kind} is named ${quote(wanted)}. Use one of these ids:${listing([match, ...others], properties)}\n`,
    );
  }
  const near = candidates.filter(({ name }) => fold(name).includes(fold(wanted)));
  const offered = near.length > 0 ? near : candidates;
  const hint = offered.length > 0 ? ` Choose from:${listing(offered, properties)}\n` : '';
  throw new ResourceNotFoundError(`No ${kind} has the name or id ${quote(wanted)}.${hint}`);
}

/** A name such as "PROD" also starts like an id, so a miss is not yet an error. */
async function byId<T>(
  prefix: string,
  text: string,
  find: (id: string) => Promise<T>,
): Promise<T | undefined> {
  if (!text.startsWith(prefix) || !/^[\w-]+$/.test(text)) return undefined;
  return find(text).catch((error: unknown) => {
    if (error instanceof ResourceNotFoundError) return undefined;
    throw error;
  });
}

async function allProperties({ client }: Session): Promise<Property[]> {
  const properties: Property[] = [];
  for (const { id } of await client.companies.list())
    properties.push(...(await client.properties.listForCompany(id)));
  return properties;
}

function whichProperty(properties: readonly Property[]): HubError {
  return properties.length === 0
    ? new ResourceNotFoundError("These credentials see no property. Check the credential's product profile.")
    : new HubError(
        'PROPERTY_REQUIRED',
        `Say which property, with --property NAME or ID:${listing(properties)}\n`,
      );
}

/** The property that was named, else the folder's, else the settings file's. */
export async function impliedProperty(
  session: Session,
  nameOrId: string | undefined,
): Promise<Property | undefined> {
  const wanted = nameOrId ?? (await rememberedProperty(process.cwd())) ?? session.defaultPropertyId;
  if (wanted === undefined) return undefined;
  return (
    (await byId('PR', wanted, (id) => session.client.properties.find(id))) ??
    pick('property', wanted, await allProperties(session))
  );
}

/** {@link impliedProperty}, else the only one there is. */
export async function resolveProperty(session: Session, nameOrId: string | undefined): Promise<Property> {
  const implied = await impliedProperty(session, nameOrId);
  if (implied) return implied;
  const properties = await allProperties(session);
  if (properties.length === 1 && properties[0]) return properties[0];
  throw whichProperty(properties);
}

/** Finds a resource in the implied property, or without one in whichever property has it. */
async function locate<T extends Resource>(
  session: Session,
  { kind, wanted, property }: { kind: string; wanted: string; property: string | undefined },
  list: (propertyId: string) => PromiseLike<T[]>,
): Promise<{ resource: T; propertyId: string }> {
  const implied = await impliedProperty(session, property);
  const properties = implied ? [implied] : await allProperties(session);
  if (properties.length === 0 || properties.length > MOST_SEARCHED) throw whichProperty(properties);
  const owners = new Map<T, string>();
  for (const { id } of properties) for (const resource of await list(id)) owners.set(resource, id);
  const resource = pick(kind, wanted, [...owners.keys()], properties);
  return { resource, propertyId: owners.get(resource) as string };
}

export async function resolveLibrary(
  { client }: Session,
  propertyId: string,
  nameOrId: string,
): Promise<Library> {
  return pick('library', nameOrId, await client.libraries.listForProperty(propertyId));
}

/** A library and its property. An id needs no property, but must agree with one that was named. */
export async function locateLibrary(
  session: Session,
  wanted: string,
  property: string | undefined,
): Promise<{ library: Library; propertyId: string }> {
  const { libraries } = session.client;
  const library = property === undefined ? await byId('LB', wanted, (id) => libraries.find(id)) : undefined;
  if (library) {
    return {
      library,
      propertyId: library.relationshipId('property') ?? (await libraries.property(library.id)).id,
    };
  }
  const found = await locate(session, { kind: 'library', wanted, property }, (id) =>
    libraries.listForProperty(id),
  );
  return { library: found.resource, propertyId: found.propertyId };
}

/** A data element and its property. An id, of a head or a revision, needs no property. */
export async function locateDataElement(
  session: Session,
  wanted: string,
  property: string | undefined,
): Promise<{ resource: Resource; propertyId: string }> {
  const { dataElements } = session.client;
  const resource = await byId('DE', wanted, (id) => dataElements.find(id));
  const propertyId = resource?.relationshipId('property');
  if (resource && propertyId && property === undefined) return { resource, propertyId };
  const query = { kind: 'data element', wanted: resource?.originId ?? wanted, property };
  return locate(session, query, (id) => dataElements.listForProperty(id));
}

/** A rule, data element or extension. An id may also be that of a revision, or of something deleted. */
export async function resolveResource(
  { client }: Session,
  propertyId: string,
  wanted: string,
): Promise<Resource> {
  const groups = { RL: client.rules, DE: client.dataElements, EX: client.extensions };
  for (const [prefix, group] of Object.entries(groups)) {
    const found = await byId<Resource>(prefix, wanted, (id) => group.find(id));
    if (found && (found.relationshipId('property') ?? propertyId) === propertyId) return found;
  }
  const lists = await Promise.all(Object.values(groups).map((group) => group.listForProperty(propertyId)));
  return pick<Resource>('rule, data element or extension', wanted, lists.flat());
}
