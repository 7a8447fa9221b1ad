// What every part of review means by "the same resource" and "in order".

import {
  DataElement,
  ExtensionResource,
  type Resource,
  Rule,
  type RuleComponent,
} from '../resources/index.js';

/** What a library can hold. */
export type LibraryResource = Rule | DataElement | ExtensionResource;

/** A resource, or the id of its head or of one of its revisions. */
export type ResourceOrId = Resource | string;

/** The rules, data elements and extensions of a library, build or property. */
export interface ResourceSet {
  /** At most one for each origin. */
  readonly rules: readonly Rule[];
  /** At most one for each origin. */
  readonly dataElements: readonly DataElement[];
  /** At most one for each origin. */
  readonly extensions: readonly ExtensionResource[];
}

export function membersOf(set: ResourceSet): LibraryResource[] {
  return [...set.rules, ...set.dataElements, ...set.extensions];
}

export function setOf(resources: readonly Resource[]): ResourceSet {
  return {
    rules: resources.filter((it) => it instanceof Rule),
    dataElements: resources.filter((it) => it instanceof DataElement),
    extensions: resources.filter((it) => it instanceof ExtensionResource),
  };
}

/** Lays sets over each other. For each origin, the first set that has it wins. */
export function overlay(nearestFirst: readonly ResourceSet[]): ResourceSet {
  const winners = new Map<string, LibraryResource>();
  for (const resource of nearestFirst.flatMap(membersOf)) {
    if (!winners.has(resource.originId)) winners.set(resource.originId, resource);
  }
  return setOf([...winners.values()]);
}

/** The id to look a resource up by. */
export function keyOf(resourceOrId: ResourceOrId): string {
  return typeof resourceOrId === 'string' ? resourceOrId : resourceOrId.originId;
}

export function findIn(set: ResourceSet, id: string): LibraryResource | null {
  return membersOf(set).find((it) => it.originId === id || it.id === id || it.revisionId === id) ?? null;
}

/** Whether `revisionId` names something frozen. A head can be edited under the same id. */
export function isFrozen(resource: Resource): boolean {
  return resource.revisionId !== resource.originId;
}

/** By code unit, so that the order is the same in every locale. */
export function ascending<T extends string | number>(a: T, b: T): number {
  return a < b ? -1 : Number(a > b);
}

export function byName(a: Resource, b: Resource): number {
  return ascending(a.name, b.name) || ascending(a.originId, b.originId);
}

export function byPosition(a: RuleComponent, b: RuleComponent): number {
  return (
    ascending(a.ruleOrder ?? Infinity, b.ruleOrder ?? Infinity) ||
    ascending(a.order ?? Infinity, b.order ?? Infinity)
  );
}

export function inOrder(components: Iterable<RuleComponent>): RuleComponent[] {
  return [...components].sort((a, b) => byPosition(a, b) || ascending(a.id, b.id));
}
