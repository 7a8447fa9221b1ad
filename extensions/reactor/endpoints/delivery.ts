// Builds, and the places that they go to.

import type { Connection } from '../http/connection.js';
import type {
  Build,
  DataElement,
  Environment,
  ExtensionResource,
  Host,
  Library,
  ResourceIdentifier,
  Rule,
  Secret,
} from '../resources/index.js';
import type {
  Creatable,
  Findable,
  InProperty,
  Notable,
  Related,
  RelatedList,
  WaitOptions,
} from './capabilities.js';
import type { NewEnvironment, NewHost, NewSecret } from './inputs.js';
import { inProperty, Routes } from './routes.js';
import { waitFor } from './wait.js';

/** `client.builds`. */
export interface BuildsEndpoint extends Findable<Build> {
  /** All of a library's. */
  readonly listForLibrary: RelatedList<Build>;
  /** Starts a build of the library with this id, and gives it while it is still pending. */
  readonly create: Related<Build>;
  /** Waits until a build has succeeded. Throws `REACTOR_PROCESSING_FAILED` or `REACTOR_STILL_PENDING`. */
  readonly waitFor: (id: string, options?: WaitOptions) => Promise<Build>;
  /** Serves an earlier production build again. */
  readonly republish: Related<Build>;
  /** The rules in a build, inherited ones too. */
  readonly rules: RelatedList<Rule>;
  /** The data elements in a build, inherited ones too. */
  readonly dataElements: RelatedList<DataElement>;
  /** The extensions in a build, inherited ones too. */
  readonly extensions: RelatedList<ExtensionResource>;
  /** The library that was built. */
  readonly library: Related<Library>;
  /** Where a build was deployed. */
  readonly environment: Related<Environment>;
}

export function builds(connection: Connection): BuildsEndpoint {
  const routes = new Routes<Build>(connection, 'builds');
  return {
    ...routes.findable(),
    listForLibrary: routes.listFor('libraries'),
    create: routes.startIn('libraries'),
    waitFor: waitFor(routes, 'builds'),
    republish: routes.action('republish'),
    rules: routes.many('rules'),
    dataElements: routes.many('data_elements'),
    extensions: routes.many('extensions'),
    library: routes.one('library'),
    environment: routes.one('environment'),
  };
}

/** `client.environments`. */
export interface EnvironmentsEndpoint
  extends InProperty<Environment>, Creatable<Environment, NewEnvironment> {
  /** The host that serves an environment. */
  readonly host: Related<Host>;
  /** That host's id and type alone. */
  readonly hostRelationship: Related<ResourceIdentifier | null>;
  /** The library assigned to an environment. Publishing clears it. */
  readonly library: Related<Library | null>;
  /** The builds deployed to an environment. */
  readonly builds: RelatedList<Build>;
}

export function environments(connection: Connection): EnvironmentsEndpoint {
  const routes = new Routes<Environment>(connection, 'environments', {
    hostId: { relationship: 'host', type: 'hosts' },
  });
  return {
    ...inProperty(routes),
    create: routes.createIn('propertyId'),
    host: routes.one('host'),
    hostRelationship: routes.optional('relationships/host'),
    library: routes.optional('library'),
    builds: routes.many('builds'),
  };
}

/** `client.hosts`. */
export interface HostsEndpoint extends InProperty<Host>, Creatable<Host, NewHost> {}

export function hosts(connection: Connection): HostsEndpoint {
  const routes = new Routes<Host>(connection, 'hosts');
  return {
    ...inProperty(routes),
    create: routes.createIn('propertyId'),
  };
}

/** `client.secrets`. */
export interface SecretsEndpoint extends InProperty<Secret>, Creatable<Secret, NewSecret>, Notable {
  /** All of an environment's. */
  readonly listForEnvironment: RelatedList<Secret>;
  /** Tries a secret's exchange without storing the result. */
  readonly test: Related<Secret>;
  /** Runs a secret's exchange again. */
  readonly retry: Related<Secret>;
  /** The data elements that use a secret. */
  readonly dataElements: RelatedList<DataElement>;
  /** Where a secret is used. */
  readonly environment: Related<Environment | null>;
}

export function secrets(connection: Connection): SecretsEndpoint {
  const routes = new Routes<Secret>(connection, 'secrets', {
    environmentId: { relationship: 'environment', type: 'environments' },
  });
  return {
    ...inProperty(routes),
    ...routes.notable(),
    create: routes.createIn('propertyId'),
    listForEnvironment: routes.listFor('environments'),
    test: routes.action('test'),
    retry: routes.action('retry'),
    dataElements: routes.many('data_elements'),
    environment: routes.optional('environment'),
  };
}
