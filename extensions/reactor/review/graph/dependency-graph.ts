// Who uses which data element. Pure: it reads the resources it is given, heads or revisions, once.

import {
  type ConfigurableResource,
  type DataElement,
  Rule,
  type RuleComponent,
} from '../../resources/index.js';
import { ascending, byName, keyOf, membersOf } from '../resource-set.js';
import type { LibraryResource, ResourceOrId, ResourceSet } from '../resource-set.js';
import { mentionsIn } from './references.js';

/** Resources, and the components of their rules. */
export interface GraphInput extends Partial<ResourceSet> {
  /** Keyed by a rule's id or its origin id. A rule without an entry has no components. */
  readonly ruleComponentsByRuleId?: Readonly<Record<string, readonly RuleComponent[]>>;
}

/** A name that is read, but that no data element has. */
export interface MissingDataElement {
  /** As it is written in the settings. */
  readonly name: string;
  /** The rules, data elements and extensions that read it. */
  readonly referencedBy: LibraryResource[];
}

/** One resource in the tree of what depends on a data element. */
export interface DependentNode {
  /** A data element, or as a leaf a rule or an extension. */
  readonly resource: LibraryResource;
  /** What reads it directly, by name. */
  readonly dependents: DependentNode[];
  /** This data element is expanded elsewhere in the tree: it is in a cycle, or reached in two ways. */
  readonly repeated: boolean;
}

function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** References by `%name%` and `_satellite.getVar('name')`. A name that code computes cannot be seen. */
export class DependencyGraph {
  private readonly byId = new Map<string, LibraryResource>();
  private readonly elements: readonly DataElement[];
  private readonly uses = new Map<LibraryResource, DataElement[]>();
  private readonly usedBy = new Map<LibraryResource, LibraryResource[]>();
  private readonly unresolved = new Map<string, LibraryResource[]>();

  /** Takes time in proportion to the size of the settings. A `LibrarySnapshot` has one as `graph`. */
  constructor({ rules = [], dataElements = [], extensions = [], ruleComponentsByRuleId = {} }: GraphInput) {
    this.elements = dataElements;
    const named = new Map<string, DataElement[]>();
    for (const element of dataElements) if (element.name) append(named, element.name, element);
    const variables = new Set<string>();

    for (const user of membersOf({ rules, dataElements, extensions })) {
      for (const id of [user.id, user.originId, user.revisionId]) this.byId.set(id, user);
      const parts =
        user.type === 'rules'
          ? (ruleComponentsByRuleId[user.id] ?? ruleComponentsByRuleId[user.originId] ?? [])
          : [user as ConfigurableResource];
      const mentions = parts.map((part) => mentionsIn(part, (name) => named.has(name)));
      for (const name of mentions.flatMap(({ set }) => [...set])) variables.add(name);

      for (const name of new Set(mentions.flatMap(({ read }) => [...read]))) {
        if (!named.has(name)) append(this.unresolved, name, user);
        for (const element of named.get(name) ?? []) {
          if (element === user) continue;
          append(this.uses, user, element);
          append(this.usedBy, element, user);
        }
      }
    }
    for (const name of this.unresolved.keys()) {
      if (variables.has(name) || variables.has(name.split('.')[0] ?? '')) this.unresolved.delete(name);
    }
  }

  /** The data elements that a rule, data element or extension reads directly, by origin id. */
  referencedDataElementsFor(resourceOrId: ResourceOrId): DataElement[] {
    const user = this.byId.get(keyOf(resourceOrId));
    return [...((user && this.uses.get(user)) ?? [])].sort((a, b) => ascending(a.originId, b.originId));
  }

  /** The rules that read a data element, directly or through other data elements, by name. */
  impactedRulesFor(dataElementOrId: ResourceOrId): Rule[] {
    return this.dependentsOf(dataElementOrId).filter((user) => user instanceof Rule);
  }

  /** Every rule, extension and other data element that reads a data element, directly or not, by name. */
  dependentsOf(dataElementOrId: ResourceOrId): LibraryResource[] {
    const start = this.byId.get(keyOf(dataElementOrId));
    if (!start) return [];
    const reached = new Set([start]);
    for (const resource of reached) for (const user of this.usedBy.get(resource) ?? []) reached.add(user);
    reached.delete(start);
    return [...reached].sort(byName);
  }

  /**
   * What depends on a data element, as a tree. Each data element is expanded once, nearest the root.
   *
   * @returns `null` if there is no such resource.
   */
  dependentsTree(dataElementOrId: ResourceOrId): DependentNode | null {
    const start = this.byId.get(keyOf(dataElementOrId));
    if (!start) return null;
    const root: DependentNode = { resource: start, dependents: [], repeated: false };
    const expanded = new Map([[start, root]]);
    for (const parent of expanded.values()) {
      for (const resource of [...(this.usedBy.get(parent.resource) ?? [])].sort(byName)) {
        const node: DependentNode = { resource, dependents: [], repeated: expanded.has(resource) };
        parent.dependents.push(node);
        if (resource.type === 'data_elements' && !node.repeated) expanded.set(resource, node);
      }
    }
    return root;
  }

  /** The data elements that no rule or extension reads, directly or through others, by name. */
  unusedDataElements(): DataElement[] {
    const used = new Set([...this.uses.keys()].filter(({ type }) => type !== 'data_elements'));
    for (const user of used) for (const element of this.uses.get(user) ?? []) used.add(element);
    return this.elements.filter((element) => !used.has(element)).sort(byName);
  }

  /** Names that are read, but that neither a data element nor a `_satellite.setVar` call provides. */
  missingDataElements(): MissingDataElement[] {
    return [...this.unresolved]
      .map(([name, users]) => ({ name, referencedBy: [...users].sort(byName) }))
      .sort((a, b) => ascending(a.name, b.name));
  }
}
