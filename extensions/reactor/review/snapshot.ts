import { isRecord } from '../../../core/toolkit/index.js';
import { ParseError } from '../errors.js';
import { DataElement, ExtensionResource, parseResource, Rule } from '../resources/index.js';
import type { Library, Resource, ResourceJson, RuleComponent } from '../resources/index.js';
import { ComprehensiveDataElement, ComprehensiveExtension, ComprehensiveRule } from './comprehensive.js';
import type { ComprehensiveResource } from './comprehensive.js';
import { DependencyGraph, type GraphInput } from './graph/dependency-graph.js';
import { indexOf } from './library-with-resources.js';
import { byName, inOrder, keyOf, membersOf } from './resource-set.js';
import type { LibraryResource, ResourceOrId, ResourceSet } from './resource-set.js';

/** What a {@link LibrarySnapshot} is made of. */
export interface SnapshotInput extends GraphInput {
  /** The library that it describes. */
  readonly library: Library;
  /** By default the library's own. */
  readonly propertyId?: string | null;
  /** The build that it was read from, if any. */
  readonly buildId?: string | null;
}

/** A stored {@link LibrarySnapshot}. */
export interface SnapshotJson {
  /** Of this format. */
  readonly version: 1;
  /** See {@link LibrarySnapshot.propertyId}. */
  readonly propertyId: string | null;
  /** See {@link LibrarySnapshot.buildId}. */
  readonly buildId: string | null;
  /** The library. */
  readonly library: ResourceJson;
  /** The rules. */
  readonly rules: readonly ResourceJson[];
  /** The data elements. */
  readonly dataElements: readonly ResourceJson[];
  /** The extensions. */
  readonly extensions: readonly ResourceJson[];
  /** By each rule's origin id. */
  readonly ruleComponentsByRuleId: Readonly<Record<string, readonly ResourceJson[]>>;
}

function unreadable(reason: string): ParseError {
  return new ParseError(`This is not a stored library snapshot: ${reason}. Fetch the snapshot again.`);
}

function parseAll<T extends Resource>(list: unknown, type: string): T[] {
  const resources = Array.isArray(list) ? list.map(parseResource) : null;
  if (!resources?.every((resource) => resource.type === type)) throw unreadable(`its ${type} are damaged`);
  return resources as T[];
}

/** Everything in a library or build, with rule components. It answers without further requests. */
export class LibrarySnapshot implements ResourceSet {
  /** The library that it describes. */
  readonly library: Library;
  /** The library's property. */
  readonly propertyId: string | null;
  /** The build that it was read from; `null` for a snapshot of a library. */
  readonly buildId: string | null;
  /** Disabled ones included. */
  readonly rules: readonly Rule[];
  /** Disabled ones included. */
  readonly dataElements: readonly DataElement[];
  /** Disabled ones included. */
  readonly extensions: readonly ExtensionResource[];
  /** Each rule's components in order, by the rule's origin id. */
  readonly ruleComponentsByRuleId: Readonly<Record<string, readonly RuleComponent[]>>;
  private readonly byId = new Map<string, LibraryResource | RuleComponent>();
  private builtGraph: DependencyGraph | undefined;

  /** Takes heads as well as revisions. */
  constructor(input: SnapshotInput) {
    const given = input.ruleComponentsByRuleId ?? {};
    this.library = input.library;
    this.propertyId = input.propertyId ?? input.library.relationshipId('property');
    this.buildId = input.buildId ?? null;
    this.rules = input.rules ?? [];
    this.dataElements = input.dataElements ?? [];
    this.extensions = input.extensions ?? [];
    this.ruleComponentsByRuleId = Object.fromEntries(
      this.rules.map(({ id, originId }) => [originId, inOrder(given[id] ?? given[originId] ?? [])]),
    );
    for (const resource of this.allResources) {
      for (const id of [resource.id, resource.originId, resource.revisionId]) this.byId.set(id, resource);
    }
  }

  /** Reads what {@link LibrarySnapshot.toJSON} gave. Throws a `ParseError` for anything else. */
  static fromJSON(json: unknown): LibrarySnapshot {
    if (!isRecord(json) || json.version !== 1) throw unreadable('it is not an object of version 1');
    const components = json.ruleComponentsByRuleId;
    if (!isRecord(components)) throw unreadable('it has no rule components');
    const rules = parseAll<Rule>(json.rules, 'rules');
    return new LibrarySnapshot({
      library: parseAll<Library>([json.library], 'libraries')[0] as Library,
      propertyId: typeof json.propertyId === 'string' ? json.propertyId : null,
      buildId: typeof json.buildId === 'string' ? json.buildId : null,
      rules,
      dataElements: parseAll(json.dataElements, 'data_elements'),
      extensions: parseAll(json.extensions, 'extensions'),
      ruleComponentsByRuleId: Object.fromEntries(
        rules.map(({ originId }) => [
          originId,
          parseAll<RuleComponent>(components[originId], 'rule_components'),
        ]),
      ),
    });
  }

  /** The components of every rule. */
  get ruleComponents(): RuleComponent[] {
    return [
      ...new Map(
        Object.values(this.ruleComponentsByRuleId)
          .flat()
          .map((it) => [it.id, it]),
      ).values(),
    ];
  }

  /** Rules, data elements and extensions. */
  get topLevelResources(): LibraryResource[] {
    return membersOf(this);
  }

  /** Rules, data elements, extensions and rule components. */
  get allResources(): (LibraryResource | RuleComponent)[] {
    return [...this.topLevelResources, ...this.ruleComponents];
  }

  /** The revision id of each rule, data element and extension, by origin id. */
  get resourceIndex(): Record<string, string> {
    return indexOf(this);
  }

  /** References between its resources, worked out on first use. */
  get graph(): DependencyGraph {
    return (this.builtGraph ??= new DependencyGraph(this));
  }

  /** By its origin id, or by the id of the revision that is here. */
  findResource(resourceOrId: ResourceOrId): LibraryResource | RuleComponent | null {
    return this.byId.get(keyOf(resourceOrId)) ?? null;
  }

  /** The revision that is here, or `null`. */
  resourceRevisionId(resourceOrId: ResourceOrId): string | null {
    return this.findResource(resourceOrId)?.revisionId ?? null;
  }

  /** By `rule_order`, then `order`, then id. Empty for a rule that is not here. */
  ruleComponentsForRule(ruleOrId: ResourceOrId): RuleComponent[] {
    const rule = this.findResource(ruleOrId);
    return rule ? [...(this.ruleComponentsByRuleId[rule.originId] ?? [])] : [];
  }

  /** The data elements that a data element, rule or extension reads directly. */
  referencedDataElementsFor(resourceOrId: ResourceOrId): DataElement[] {
    return this.graph.referencedDataElementsFor(resourceOrId);
  }

  /** The rules that read a data element, directly or through other data elements. */
  impactedRulesFor(dataElementOrId: ResourceOrId): Rule[] {
    return this.graph.impactedRulesFor(dataElementOrId);
  }

  /** The data elements of a type that an extension provides, by name. */
  dataElementsForExtension(extensionOrId: ResourceOrId): DataElement[] {
    return this.dataElements.filter(this.providedBy(extensionOrId)).sort(byName);
  }

  /** The rule components of a type that an extension provides, in order. */
  ruleComponentsForExtension(extensionOrId: ResourceOrId): RuleComponent[] {
    return inOrder(this.ruleComponents.filter(this.providedBy(extensionOrId)));
  }

  /** The rules with a component that an extension provides, by name. */
  rulesForExtension(extensionOrId: ResourceOrId): Rule[] {
    const isProvided = this.providedBy(extensionOrId);
    return this.rules.filter((rule) => this.ruleComponentsForRule(rule).some(isProvided)).sort(byName);
  }

  /** A rule, data element or extension with its associated records; `null` if it is not here. */
  comprehensiveResource(resourceOrId: ResourceOrId): ComprehensiveResource | null {
    const found = this.findResource(resourceOrId);
    if (found instanceof DataElement) {
      return new ComprehensiveDataElement(
        found,
        this.referencedDataElementsFor(found),
        this.impactedRulesFor(found),
      );
    }
    if (found instanceof ExtensionResource) {
      return new ComprehensiveExtension(
        found,
        this.dataElementsForExtension(found),
        this.ruleComponentsForExtension(found),
        this.rulesForExtension(found),
      );
    }
    return found instanceof Rule ? new ComprehensiveRule(found, this.ruleComponentsForRule(found)) : null;
  }

  /** Plain data for storage. */
  toJSON(): SnapshotJson {
    const plain = (list: readonly Resource[]): ResourceJson[] => list.map((resource) => resource.toJSON());
    return {
      version: 1,
      propertyId: this.propertyId,
      buildId: this.buildId,
      library: this.library.toJSON(),
      rules: plain(this.rules),
      dataElements: plain(this.dataElements),
      extensions: plain(this.extensions),
      ruleComponentsByRuleId: Object.fromEntries(
        Object.entries(this.ruleComponentsByRuleId).map(([id, list]) => [id, plain(list)]),
      ),
    };
  }

  private providedBy(extensionOrId: ResourceOrId): (member: DataElement | RuleComponent) => boolean {
    const originOf = (id: string): string => this.byId.get(id)?.originId ?? id;
    const origin = originOf(keyOf(extensionOrId));
    return ({ extensionId }) => extensionId !== null && originOf(extensionId) === origin;
  }
}
