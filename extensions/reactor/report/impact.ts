import { quote } from '../../../core/toolkit/index.js';
import type { ReactorClient } from '../client.js';
import { mapBounded } from '../concurrency.js';
import { ResourceNotFoundError } from '../errors.js';
import { DependencyGraph, type DependentNode } from '../review/graph/dependency-graph.js';
import { type ResourceSummary, summarize } from './summary.js';

/** A resource, and the tree of what depends on it. */
export interface ImpactReport extends ResourceSummary {
  /** What reads it directly. */
  readonly dependents: readonly ImpactReport[];
  /** It is expanded elsewhere in the tree. */
  readonly repeated: boolean;
}

/** The loose ends of a property or library. */
export interface AuditReport {
  /** Data elements that no rule or extension reaches. */
  readonly unused: readonly ResourceSummary[];
  /** Names that are read, but that nothing provides. */
  readonly missing: readonly {
    /** As it is written. */
    readonly name: string;
    /** What reads it. */
    readonly referencedBy: readonly ResourceSummary[];
  }[];
}

/** The graph of a property's latest edits. They can change at any time, so each rule costs a request. */
export async function propertyGraph(client: ReactorClient, propertyId: string): Promise<DependencyGraph> {
  const strict = { strict: true };
  const [allRules, dataElements, extensions] = await Promise.all([
    client.rules.listForProperty(propertyId, strict),
    client.dataElements.listForProperty(propertyId, strict),
    client.extensions.listForProperty(propertyId, strict),
  ]);
  const isLive = ({ isDeleted }: { isDeleted: boolean }): boolean => !isDeleted;
  const rules = allRules.filter(isLive);
  const components = await mapBounded(
    rules,
    async ({ id }) => [id, (await client.ruleComponents.listForRule(id, strict)).filter(isLive)] as const,
  );
  return new DependencyGraph({
    rules,
    dataElements: dataElements.filter(isLive),
    extensions: extensions.filter(isLive),
    ruleComponentsByRuleId: Object.fromEntries(components),
  });
}

function plain({ resource, dependents, repeated }: DependentNode): ImpactReport {
  return { ...summarize(resource), repeated, dependents: dependents.map(plain) };
}

/** What depends on a data element. Throws `ResourceNotFoundError` if the graph lacks it. */
export function impactReport(graph: DependencyGraph, dataElementId: string): ImpactReport {
  const tree = graph.dependentsTree(dataElementId);
  if (tree) return plain(tree);
  throw new ResourceNotFoundError(
    `There is no data element ${quote(dataElementId)} here. It may have been deleted.`,
  );
}

/** Unused and missing data elements. */
export function auditReport(graph: DependencyGraph): AuditReport {
  return {
    unused: graph.unusedDataElements().map(summarize),
    missing: graph
      .missingDataElements()
      .map(({ name, referencedBy }) => ({ name, referencedBy: referencedBy.map(summarize) })),
  };
}
