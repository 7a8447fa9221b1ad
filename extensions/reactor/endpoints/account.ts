// Companies, properties, and what is recorded about them.

import type { CallOptions, ListOptions, ResourceList } from '../http/api.js';
import type { Connection } from '../http/connection.js';
import type {
  AppConfiguration,
  AuditEvent,
  Callback,
  Company,
  Note,
  Profile,
  Property,
} from '../resources/index.js';
import type {
  Creatable,
  Editable,
  Findable,
  InProperty,
  Notable,
  Related,
  RelatedList,
} from './capabilities.js';
import type { NewAppConfiguration, NewCallback, NewProperty } from './inputs.js';
import { inProperty, Routes } from './routes.js';

/** `client.companies`. */
export interface CompaniesEndpoint extends Findable<Company> {
  /** Those that the credential can see. */
  readonly list: (options?: ListOptions) => ResourceList<Company>;
}

export function companies(connection: Connection): CompaniesEndpoint {
  const routes = new Routes<Company>(connection, 'companies');
  return {
    ...routes.findable(),
    list: routes.list(),
  };
}

/** `client.properties`. */
export interface PropertiesEndpoint
  extends Findable<Property>, Creatable<Property, NewProperty>, Editable<Property>, Notable {
  /** All of a company's. */
  readonly listForCompany: RelatedList<Property>;
  /** The company that owns a property. */
  readonly company: Related<Company>;
}

export function properties(connection: Connection): PropertiesEndpoint {
  const routes = new Routes<Property>(connection, 'properties');
  return {
    ...routes.findable(),
    ...routes.editable(),
    ...routes.notable(),
    create: routes.createIn('companyId'),
    listForCompany: routes.listFor('companies'),
    company: routes.one('company'),
  };
}

/** `client.appConfigurations`. */
export interface AppConfigurationsEndpoint
  extends
    Findable<AppConfiguration>,
    Creatable<AppConfiguration, NewAppConfiguration>,
    Editable<AppConfiguration> {
  /** All of a company's. */
  readonly listForCompany: RelatedList<AppConfiguration>;
  /** The company that owns a configuration. */
  readonly company: Related<Company>;
}

export function appConfigurations(connection: Connection): AppConfigurationsEndpoint {
  const routes = new Routes<AppConfiguration>(connection, 'app_configurations');
  return {
    ...routes.findable(),
    ...routes.editable(),
    create: routes.createIn('companyId'),
    listForCompany: routes.listFor('companies'),
    company: routes.one('company'),
  };
}

/** `client.callbacks`. */
export interface CallbacksEndpoint extends InProperty<Callback>, Creatable<Callback, NewCallback> {}

export function callbacks(connection: Connection): CallbacksEndpoint {
  const routes = new Routes<Callback>(connection, 'callbacks');
  return {
    ...inProperty(routes),
    create: routes.createIn('propertyId'),
  };
}

/** `client.auditEvents`. */
export interface AuditEventsEndpoint extends Findable<AuditEvent> {
  /** The company's whole history: give a `limit`, or iterate. */
  readonly list: (options?: ListOptions) => ResourceList<AuditEvent>;
}

export function auditEvents(connection: Connection): AuditEventsEndpoint {
  const routes = new Routes<AuditEvent>(connection, 'audit_events');
  return {
    ...routes.findable(),
    list: routes.list(),
  };
}

/** `client.notes`. */
export type NotesEndpoint = Findable<Note>;

export function notes(connection: Connection): NotesEndpoint {
  const routes = new Routes<Note>(connection, 'notes');
  return {
    ...routes.findable(),
  };
}

/** `client.profile`. */
export interface ProfileEndpoint {
  /** The account that the token belongs to. */
  readonly current: (options?: CallOptions) => Promise<Profile>;
}

export function profile(connection: Connection): ProfileEndpoint {
  const routes = new Routes<Profile>(connection, 'users');
  return {
    current: (options) => routes.fetch('/profile', options),
  };
}
