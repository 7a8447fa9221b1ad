export type {
  AppConfigurationsEndpoint,
  AuditEventsEndpoint,
  CallbacksEndpoint,
  CompaniesEndpoint,
  NotesEndpoint,
  ProfileEndpoint,
  PropertiesEndpoint,
} from './account.js';
export type {
  DataElementsEndpoint,
  ExtensionsEndpoint,
  RuleComponentsEndpoint,
  RulesEndpoint,
} from './authoring.js';
export type * from './capabilities.js';
export type { BuildsEndpoint, EnvironmentsEndpoint, HostsEndpoint, SecretsEndpoint } from './delivery.js';
export type * from './inputs.js';
export type { LibrariesEndpoint, MembershipChange } from './libraries.js';
export type {
  ExtensionPackagesEndpoint,
  PackageArchive,
  PackageUpload,
  UsageAuthorizationsEndpoint,
} from './packages.js';
export type { LibraryWorkflow, TransitionOptions } from './workflow.js';
