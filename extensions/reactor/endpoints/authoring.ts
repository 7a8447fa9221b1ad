// Rules, their components, data elements and extensions.

import type { Connection } from '../http/connection.js';
import type {
  DataElement,
  ExtensionPackage,
  ExtensionResource,
  Note,
  Rule,
  RuleComponent,
} from '../resources/index.js';
import type {
  Creatable,
  Editable,
  Findable,
  Notable,
  Related,
  RelatedList,
  Revisable,
} from './capabilities.js';
import type { NewDataElement, NewExtension, NewNamed, NewRuleComponent } from './inputs.js';
import { revisable, Routes } from './routes.js';

/** `client.rules`. */
export interface RulesEndpoint extends Revisable<Rule>, Creatable<Rule, NewNamed> {
  /** The notes on all of a rule's components. */
  readonly ruleComponentNotes: RelatedList<Note>;
}

export function rules(connection: Connection): RulesEndpoint {
  const routes = new Routes<Rule>(connection, 'rules');
  return {
    ...revisable(routes),
    create: routes.createIn('propertyId'),
    ruleComponentNotes: routes.many('rule_component_notes'),
  };
}

/** `client.ruleComponents`. */
export interface RuleComponentsEndpoint
  extends
    Findable<RuleComponent>,
    Creatable<RuleComponent, NewRuleComponent>,
    Editable<RuleComponent>,
    Notable {
  /** Today's components of a head, or the frozen ones of a revision. */
  readonly listForRule: RelatedList<RuleComponent>;
  /** The extension that provides a component. */
  readonly extension: Related<ExtensionResource>;
  /** The head of a revision. */
  readonly origin: Related<RuleComponent>;
  /** The rules that hold a component. */
  readonly rules: RelatedList<Rule>;
}

export function ruleComponents(connection: Connection): RuleComponentsEndpoint {
  const routes = new Routes<RuleComponent>(connection, 'rule_components', {
    extensionId: { relationship: 'extension', type: 'extensions' },
    ruleId: { relationship: 'rules', type: 'rules', many: true },
  });
  return {
    ...routes.findable(),
    ...routes.editable(),
    ...routes.notable(),
    create: routes.createIn('propertyId'),
    listForRule: routes.listFor('rules'),
    extension: routes.one('extension'),
    origin: routes.one('origin'),
    rules: routes.many('rules'),
  };
}

/** `client.dataElements`. */
export interface DataElementsEndpoint extends Revisable<DataElement>, Creatable<DataElement, NewDataElement> {
  /** The extension that provides a data element. */
  readonly extension: Related<ExtensionResource>;
}

export function dataElements(connection: Connection): DataElementsEndpoint {
  const routes = new Routes<DataElement>(connection, 'data_elements', {
    extensionId: { relationship: 'extension', type: 'extensions' },
  });
  return {
    ...revisable(routes),
    create: routes.createIn('propertyId'),
    extension: routes.one('extension'),
  };
}

/** `client.extensions`. */
export interface ExtensionsEndpoint
  extends Revisable<ExtensionResource>, Creatable<ExtensionResource, NewExtension> {
  /** The package that an extension was installed from. */
  readonly extensionPackage: Related<ExtensionPackage>;
}

export function extensions(connection: Connection): ExtensionsEndpoint {
  const routes = new Routes<ExtensionResource>(connection, 'extensions', {
    extensionPackageId: { relationship: 'extension_package', type: 'extension_packages' },
  });
  return {
    ...revisable(routes),
    create: routes.createIn('propertyId'),
    extensionPackage: routes.one('extension_package'),
  };
}
