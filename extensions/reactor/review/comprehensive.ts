import type { DataElement, ExtensionResource, Resource, Rule, RuleComponent } from '../resources/index.js';
import { type NormalizedPayload, payloadOf, summaryOf } from './payload/normalize.js';
import type { LibraryResource } from './resource-set.js';

/** A resource with the records that a reviewer needs beside it, all from one library. */
export abstract class ComprehensiveResource<T extends LibraryResource = LibraryResource> {
  /** @internal */
  constructor(
    /** The resource as Adobe sent it. */
    readonly resource: T,
    private readonly associations: Readonly<Record<string, readonly Resource[]>>,
  ) {}

  /** Every associated record, in one list. */
  get associatedRecords(): Resource[] {
    return Object.values(this.associations).flat();
  }

  /** The resource and its associations as plain data. */
  get normalizedPayload(): NormalizedPayload {
    const describe: (record: Resource) => object = this.resource.type === 'rules' ? payloadOf : summaryOf;
    const lists = Object.entries(this.associations).map(([key, list]) => [key, list.map(describe)] as const);
    return { ...payloadOf(this.resource), associations: Object.fromEntries(lists) };
  }

  /** `normalizedPayload`, indented by two spaces. */
  get normalizedJson(): string {
    return JSON.stringify(this.normalizedPayload, null, 2);
  }
}

/** A rule with its components. */
export class ComprehensiveRule extends ComprehensiveResource<Rule> {
  /** @internal */
  constructor(
    resource: Rule,
    /** By `rule_order`, then `order`, then id. */
    readonly ruleComponents: readonly RuleComponent[],
  ) {
    super(resource, { rule_components: ruleComponents });
  }
}

/** A data element with what it reads and what it affects. */
export class ComprehensiveDataElement extends ComprehensiveResource<DataElement> {
  /** @internal */
  constructor(
    resource: DataElement,
    /** The data elements that it reads directly. */
    readonly referencedDataElements: readonly DataElement[],
    /** The rules that read it, directly or through other data elements. */
    readonly impactedRules: readonly Rule[],
  ) {
    super(resource, { referenced_data_elements: referencedDataElements, impacted_rules: impactedRules });
  }
}

/** An extension with everything that is built on it. */
export class ComprehensiveExtension extends ComprehensiveResource<ExtensionResource> {
  /** @internal */
  constructor(
    resource: ExtensionResource,
    /** The data elements of a type that it provides. */
    readonly dataElements: readonly DataElement[],
    /** The events, conditions and actions of a type that it provides. */
    readonly ruleComponents: readonly RuleComponent[],
    /** The rules that have such a component. */
    readonly rules: readonly Rule[],
  ) {
    super(resource, { data_elements: dataElements, rule_components: ruleComponents, rules });
  }
}
