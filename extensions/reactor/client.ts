import { requireArgument } from '../../core/toolkit/index.js';
import * as account from './endpoints/account.js';
import * as authoring from './endpoints/authoring.js';
import * as delivery from './endpoints/delivery.js';
import type * as endpoints from './endpoints/index.js';
import { libraries } from './endpoints/libraries.js';
import { extensionPackages, usageAuthorizations } from './endpoints/packages.js';
import { ConfigurationError } from './errors.js';
import type { ReactorActivity } from './http/activity.js';
import type { ReactorApi } from './http/api.js';
import { createConnection } from './http/connection.js';
import { createApi } from './http/create-api.js';
import { type ConnectionOptions, hasMethods, resolveOptions } from './http/options.js';
import {
  type BuildReview,
  type ComprehensiveDataElement,
  type ComprehensiveExtension,
  type ComprehensiveRule,
  createReview,
  type EnvironmentReview,
  type LibraryReview,
  type ResourceReview,
  type RevisionCache,
  type RevisionReview,
} from './review/index.js';
import { createSearch, type SearchEndpoint } from './search/search.js';

/** Options of {@link ReactorClient}. */
export interface ReactorClientOptions extends ConnectionOptions {
  /** Keeps the revisions that review fetches. By default they are kept in memory. */
  readonly cache?: RevisionCache;
}

/**
 * A client for Adobe's Reactor API. Two clients share nothing: not the token, the rate limit or the cache.
 *
 * @example
 * const client = new ReactorClient({ clientId, clientSecret, orgId });
 * const rules = await client.rules.listForProperty(propertyId);
 */
export class ReactorClient {
  /** Organizations. */
  readonly companies: endpoints.CompaniesEndpoint;
  /** Sites and apps. */
  readonly properties: endpoints.PropertiesEndpoint;
  /** Push messaging credentials. */
  readonly appConfigurations: endpoints.AppConfigurationsEndpoint;
  /** URLs that are told of changes. */
  readonly callbacks: endpoints.CallbacksEndpoint;
  /** The history of changes. */
  readonly auditEvents: endpoints.AuditEventsEndpoint;
  /** Notes by id. Each group that takes notes lists and creates its own. */
  readonly notes: endpoints.NotesEndpoint;
  /** The account behind the token. */
  readonly profile: endpoints.ProfileEndpoint;
  /** Rules, and their review. */
  readonly rules: endpoints.RulesEndpoint & ResourceReview<ComprehensiveRule>;
  /** Events, conditions and actions. */
  readonly ruleComponents: endpoints.RuleComponentsEndpoint;
  /** Data elements, and their review. */
  readonly dataElements: endpoints.DataElementsEndpoint & ResourceReview<ComprehensiveDataElement>;
  /** Installed extensions, and their review. */
  readonly extensions: endpoints.ExtensionsEndpoint & ResourceReview<ComprehensiveExtension>;
  /** Libraries, their way to production, and their review. */
  readonly libraries: endpoints.LibrariesEndpoint & LibraryReview;
  /** Builds, and what they hold. */
  readonly builds: endpoints.BuildsEndpoint & BuildReview;
  /** Environments, and what is deployed there. */
  readonly environments: endpoints.EnvironmentsEndpoint & EnvironmentReview;
  /** Servers that builds go to. */
  readonly hosts: endpoints.HostsEndpoint;
  /** Credentials for event forwarding. */
  readonly secrets: endpoints.SecretsEndpoint;
  /** Uploaded extensions. */
  readonly extensionPackages: endpoints.ExtensionPackagesEndpoint;
  /** Private packages shared with other organizations. */
  readonly extensionPackageUsageAuthorizations: endpoints.UsageAuthorizationsEndpoint;
  /** Frozen revisions by id. */
  readonly revisions: RevisionReview;
  /** Search across the company. */
  readonly search: SearchEndpoint;
  /** Requests by path, for whatever the groups lack. Its lists are `strict` by default. */
  readonly api: ReactorApi;

  private readonly observers = new Set<(activity: ReactorActivity) => void>();

  /**
   * Sends nothing yet.
   *
   * @throws A {@link ConfigurationError} that names the option at fault.
   */
  constructor(options: ReactorClientOptions) {
    const connection = createConnection(resolveOptions(options), (activity) => this.report(activity));
    const { cache } = options;
    if (cache !== undefined && !hasMethods(cache, ['get', 'set'])) {
      throw new ConfigurationError(
        'The ReactorClient option "cache" must have get(key) and set(key, value).',
      );
    }
    this.api = createApi(connection);
    const review = createReview(this.api, { cache });

    this.companies = account.companies(connection);
    this.properties = account.properties(connection);
    this.appConfigurations = account.appConfigurations(connection);
    this.callbacks = account.callbacks(connection);
    this.auditEvents = account.auditEvents(connection);
    this.notes = account.notes(connection);
    this.profile = account.profile(connection);
    this.rules = { ...authoring.rules(connection), ...review.rules };
    this.ruleComponents = authoring.ruleComponents(connection);
    this.dataElements = { ...authoring.dataElements(connection), ...review.dataElements };
    this.extensions = { ...authoring.extensions(connection), ...review.extensions };
    this.libraries = { ...libraries(connection), ...review.libraries };
    this.builds = { ...delivery.builds(connection), ...review.builds };
    this.environments = { ...delivery.environments(connection), ...review.environments };
    this.hosts = delivery.hosts(connection);
    this.secrets = delivery.secrets(connection);
    this.extensionPackages = extensionPackages(connection);
    this.extensionPackageUsageAuthorizations = usageAuthorizations(connection);
    this.revisions = review.revisions;
    this.search = createSearch(this.api);
  }

  /**
   * Reports each request, reply, retry and wait. What `observer` throws is dropped.
   *
   * @returns A function that stops the reports.
   */
  observe(observer: (activity: ReactorActivity) => void): () => void {
    requireArgument(typeof observer === 'function', 'observe needs a function.');
    this.observers.add(observer);
    return () => void this.observers.delete(observer);
  }

  private report(activity: ReactorActivity): void {
    for (const observer of this.observers) {
      try {
        observer(activity);
      } catch {
        // A broken progress display must not make a finished write look failed.
      }
    }
  }
}
