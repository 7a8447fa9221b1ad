import { quote, requireArgument } from '../../../core/toolkit/index.js';
import { ResourceNotFoundError } from '../errors.js';
import {
  DataElement,
  ExtensionResource,
  type ResourceJson,
  Rule,
  RuleComponent,
} from '../resources/index.js';
import { DependencyGraph } from '../review/index.js';
import type { Impact, ResourceSummary } from './contract.js';
import type { ReactorSnapshot, SyncedDelegate, SyncedResource } from './snapshot.js';

const graphs = new WeakMap<ReactorSnapshot, DependencyGraph>();

/** Answers from the snapshot alone, so it works offline. `wanted` is an id or a name. */
export function impactOf(snapshot: ReactorSnapshot, wanted: unknown): Impact {
  requireArgument(typeof wanted === 'string', "An impact request needs a data element's id or name.");
  const matches = snapshot.dataElements.filter((it) => [it.id, it.revisionId, it.name].includes(wanted));
  const [element] = matches;
  if (!element) {
    throw new ResourceNotFoundError(
      `The snapshot has no data element ${quote(wanted)}. Check the id or name.`,
    );
  }
  requireArgument(matches.length === 1, `Several data elements are named ${quote(wanted)}. Pass an id.`);

  const graph = graphs.get(snapshot) ?? graphOf(snapshot);
  graphs.set(snapshot, graph);
  const dependents = graph.dependentsOf(element.id);
  const ofType = (type: string): ResourceSummary[] =>
    dependents.filter((it) => it.type === type).map(summaryOf);
  return {
    dataElement: summaryOf(element),
    rules: ofType('rules'),
    dataElements: ofType('data_elements'),
    extensions: ofType('extensions'),
  };
}

const summaryOf = ({ id, name }: ResourceSummary): ResourceSummary => ({ id, name });

function graphOf({ rules, dataElements, extensions }: ReactorSnapshot): DependencyGraph {
  return new DependencyGraph({
    rules: rules.map((it) => new Rule(jsonOf('rules', it))),
    dataElements: dataElements.map((it) => new DataElement(jsonOf('data_elements', it))),
    extensions: extensions.map((it) => new ExtensionResource(jsonOf('extensions', it))),
    ruleComponentsByRuleId: Object.fromEntries(
      rules.map(({ id, components }) => [
        id,
        components.map((it) => new RuleComponent(jsonOf('rule_components', it))),
      ]),
    ),
  });
}

function jsonOf(type: string, resource: SyncedResource & Partial<SyncedDelegate>): ResourceJson {
  const { id, name, delegateDescriptorId, settings, rawSettings } = resource;
  const attributes = {
    name,
    delegate_descriptor_id: delegateDescriptorId,
    settings: rawSettings ?? settings,
  };
  return { id, type, attributes };
}
