import { requireArgument } from '../../../core/toolkit/index.js';
import type { CallOptions, HttpMethod } from '../http/api.js';
import type { Connection } from '../http/connection.js';
import type {
  DataElement,
  Environment,
  ExtensionResource,
  Library,
  ResourceIdentifier,
  Rule,
} from '../resources/index.js';
import type { Creatable, InProperty, Notable, Related, RelatedList } from './capabilities.js';
import type { NewNamed } from './inputs.js';
import { checkedId } from './payload.js';
import { inProperty, pathOf, Routes } from './routes.js';
import { type LibraryWorkflow, libraryWorkflow } from './workflow.js';

/** Changes which revisions a library in development holds. */
export type MembershipChange = (
  libraryId: string,
  revisionIds: readonly string[],
  options?: CallOptions,
) => Promise<void>;

/** `client.libraries`, apart from review. */
export interface LibrariesEndpoint
  extends InProperty<Library>, Creatable<Library, NewNamed>, Notable, LibraryWorkflow {
  /** The rules that a library itself changes. */
  readonly rules: RelatedList<Rule>;
  /** Their ids and types alone. */
  readonly ruleRelationships: Related<ResourceIdentifier[]>;
  /** Adds revisions of rules. */
  readonly addRules: MembershipChange;
  /** Takes revisions of rules out. */
  readonly removeRules: MembershipChange;
  /** Replaces all of a library's rules. */
  readonly setRules: MembershipChange;
  /** The data elements that a library itself changes. */
  readonly dataElements: RelatedList<DataElement>;
  /** Their ids and types alone. */
  readonly dataElementRelationships: Related<ResourceIdentifier[]>;
  /** Adds revisions of data elements. */
  readonly addDataElements: MembershipChange;
  /** Takes revisions of data elements out. */
  readonly removeDataElements: MembershipChange;
  /** Replaces all of a library's data elements. */
  readonly setDataElements: MembershipChange;
  /** The extensions that a library itself changes. */
  readonly extensions: RelatedList<ExtensionResource>;
  /** Their ids and types alone. */
  readonly extensionRelationships: Related<ResourceIdentifier[]>;
  /** Adds revisions of extensions. */
  readonly addExtensions: MembershipChange;
  /** Takes revisions of extensions out. */
  readonly removeExtensions: MembershipChange;
  /** Replaces all of a library's extensions. */
  readonly setExtensions: MembershipChange;
  /** The environment that a library is assigned to. */
  readonly environment: Related<Environment | null>;
  /** Its id and type alone. */
  readonly environmentRelationship: Related<ResourceIdentifier | null>;
  /** Assigns the environment that a library is built to. */
  readonly assignEnvironment: (
    libraryId: string,
    environmentId: string,
    options?: CallOptions,
  ) => Promise<void>;
  /** Frees a library's environment. */
  readonly removeEnvironment: Related<void>;
  /** The next library towards production. */
  readonly upstreamLibrary: Related<Library | null>;
}

export function libraries(connection: Connection): LibrariesEndpoint {
  const routes = new Routes<Library>(connection, 'libraries');
  const relate = async (
    method: HttpMethod,
    id: string,
    name: string,
    data: unknown,
    options?: CallOptions,
  ): Promise<void> => {
    const body = data === undefined ? undefined : { data };
    await routes.api.document(method, pathOf('libraries', id, `relationships/${name}`), {
      body,
      signal: options?.signal,
    });
  };
  const members =
    (method: HttpMethod, type: string): MembershipChange =>
    async (id, revisionIds, options) => {
      requireArgument(Array.isArray(revisionIds), `Expected a list of revision ids of ${type}.`);
      const data = revisionIds.map((revisionId) => ({ id: checkedId(revisionId, 'a revision id'), type }));
      return relate(method, id, type, data, options);
    };
  const assignEnvironment: LibrariesEndpoint['assignEnvironment'] = async (id, environmentId, options) =>
    relate(
      'PATCH',
      id,
      'environment',
      { id: checkedId(environmentId, 'an environment id'), type: 'environments' },
      options,
    );

  return {
    ...inProperty(routes),
    ...routes.notable(),
    ...libraryWorkflow(routes, assignEnvironment),
    create: routes.createIn('propertyId'),
    rules: routes.many('rules'),
    ruleRelationships: routes.many('relationships/rules'),
    addRules: members('POST', 'rules'),
    removeRules: members('DELETE', 'rules'),
    setRules: members('PATCH', 'rules'),
    dataElements: routes.many('data_elements'),
    dataElementRelationships: routes.many('relationships/data_elements'),
    addDataElements: members('POST', 'data_elements'),
    removeDataElements: members('DELETE', 'data_elements'),
    setDataElements: members('PATCH', 'data_elements'),
    extensions: routes.many('extensions'),
    extensionRelationships: routes.many('relationships/extensions'),
    addExtensions: members('POST', 'extensions'),
    removeExtensions: members('DELETE', 'extensions'),
    setExtensions: members('PATCH', 'extensions'),
    environment: routes.optional('environment'),
    environmentRelationship: routes.optional('relationships/environment'),
    assignEnvironment,
    removeEnvironment: (id, options) => relate('DELETE', id, 'environment', undefined, options),
    upstreamLibrary: routes.optional('upstream_library'),
  };
}
