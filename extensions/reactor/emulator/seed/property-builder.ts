// Seeds go through the same model as requests, so they cannot reach a state that a client could not.
import { finishBuild, startBuild } from '../model/builds.js';
import { createLibrary, setEnvironment, setMembers, transition } from '../model/libraries.js';
import { createEnvironment, createHost, createProperty } from '../model/properties.js';
import {
  createComponent,
  createDataElement,
  createRule,
  editHead,
  installExtension,
} from '../model/revisions.js';
import { MEMBER_TYPES, type Attributes, type Row } from '../model/row.js';
import type { Store } from '../model/store.js';

/** The ids that every seeded property has. */
export interface SeededProperty {
  /** The property. */
  readonly propertyId: string;
  /** Its one host. */
  readonly hostId: string;
  /** `spare` is a second development environment. No library holds it, or `production`. */
  readonly environments: Readonly<Record<'development' | 'spare' | 'staging' | 'production', string>>;
  /** The ids of the heads, by package name. */
  readonly extensions: Readonly<Record<string, string>>;
  /** The ids of the heads, by name. */
  readonly dataElements: Readonly<Record<string, string>>;
  /** The ids of the heads, by name. */
  readonly rules: Readonly<Record<string, string>>;
}

/** A property of the demo seed. */
export interface DemoProperty extends SeededProperty {
  /** A library in each state. `firstPublished` came before `published`, which holds only later changes. */
  readonly libraries: Readonly<
    Record<'development' | 'submitted' | 'approved' | 'rejected' | 'published' | 'firstPublished', string>
  >;
}

export type Component = readonly [name: string, descriptor: string, settings: Attributes];

type Environment = keyof SeededProperty['environments'];
type Goal = Exclude<keyof DemoProperty['libraries'], 'firstPublished'>;

export class PropertyBuilder {
  readonly #property: Row;
  readonly #host: Row;
  readonly #environments: Record<Environment, Row>;

  constructor(
    private readonly store: Store,
    attributes: Attributes,
  ) {
    this.#property = createProperty(store, attributes);
    this.#host = createHost(store, this.#property, { name: 'Managed by Adobe', type_of: 'akamai' });
    const environment = (name: string, stage: string): Row =>
      createEnvironment(store, this.#property, { name, stage }, this.#host);
    this.#environments = {
      development: environment('Development', 'development'),
      spare: environment('Spare', 'development'),
      staging: environment('Staging', 'staging'),
      production: environment('Production', 'production'),
    };
  }

  /** The head of an extension, which is installed if need be. */
  extension(name: string): Row {
    const installed = this.#property.list('extensions').find((row) => row.text('name') === name);
    if (installed) return installed;
    const offered = this.store.company.list('extension_packages').find((row) => row.text('name') === name);
    if (!offered) throw new Error(`The catalogue has no package "${name}".`);
    return installExtension(this.store, this.#property, {}, offered);
  }

  configure(name: string, settings: Attributes): Row {
    const delegate_descriptor_id = `${name}::extensionConfiguration::config`;
    return this.edit(this.extension(name), { delegate_descriptor_id, settings: JSON.stringify(settings) });
  }

  dataElement(name: string, kind: string, settings: Attributes, more: Attributes = {}): Row {
    const attributes = attributesOf([name, `core::dataElements::${kind}`, settings]);
    return createDataElement(this.store, this.#property, { ...attributes, ...more }, this.extension('core'));
  }

  rule(name: string, ...components: Component[]): Row {
    const rule = createRule(this.store, this.#property, { name });
    for (const component of components) this.extend(rule, component);
    return rule;
  }

  /** Adds a component to a rule, after the others of its kind. */
  extend(rule: Row, component: Component): Row {
    const [owner = '', kind = ''] = component[1].split('::');
    const order = rule
      .list('rule_components')
      .filter((row) => row.text('delegate_descriptor_id').includes(`::${kind}::`)).length;
    createComponent(
      this.store,
      this.#property,
      { ...attributesOf(component), order },
      this.extension(owner),
      [rule],
    );
    return rule;
  }

  edit(head: Row, attributes: Attributes): Row {
    return editHead(this.store, head, attributes);
  }

  /** Revises `heads` into a new library, and takes it through the publishing flow as far as `goal`. */
  library(name: string, goal: Goal, heads: readonly Row[]): string {
    const { store } = this;
    const library = createLibrary(store, this.#property, { name });
    for (const type of MEMBER_TYPES) {
      const members = heads.filter((row) => row.type === type).map((row) => ({ row, revise: true }));
      setMembers(store, library, type, members);
    }
    this.#build(library, 'development');
    if (goal === 'development') return library.id;

    transition(store, library, 'submit');
    this.#build(library, 'staging');
    if (goal !== 'submitted') transition(store, library, goal === 'rejected' ? 'reject' : 'approve');
    if (goal === 'published') this.#build(library, 'production');
    return library.id;
  }

  ids(): SeededProperty {
    const byName = (type: string): Record<string, string> =>
      Object.fromEntries(this.#property.list(type).map((row) => [row.text('name'), row.id]));
    const { development, spare, staging, production } = this.#environments;
    return {
      propertyId: this.#property.id,
      hostId: this.#host.id,
      environments: {
        development: development.id,
        spare: spare.id,
        staging: staging.id,
        production: production.id,
      },
      extensions: byName('extensions'),
      dataElements: byName('data_elements'),
      rules: byName('rules'),
    };
  }

  #build(library: Row, environment: Environment): void {
    setEnvironment(this.store, library, this.#environments[environment]);
    finishBuild(this.store, startBuild(this.store, library));
  }
}

function attributesOf([name, delegate_descriptor_id, settings]: Component): Attributes {
  return { name, delegate_descriptor_id, settings: JSON.stringify(settings) };
}

export const runScript = (name: string, source: string): Component => [
  name,
  'core::actions::custom-code',
  { language: 'javascript', source },
];
