// What each `create` needs. Any further attribute passes through.

import type { Fields, Stage } from '../resources/index.js';

/** A new resource of a property. */
export interface NewInProperty {
  /** The property. */
  readonly propertyId: string;
}

/** A new rule, library or other named resource. */
export interface NewNamed extends NewInProperty {
  /** Its name. */
  readonly name: string;
}

/** A new property. */
export interface NewProperty {
  /** Its company. */
  readonly companyId: string;
  /** Its name. */
  readonly name: string;
  /** What it is for. */
  readonly platform: 'web' | 'mobile' | 'edge';
  /** Needed for `web`. */
  readonly domains?: readonly string[];
}

/** A new app configuration. */
export interface NewAppConfiguration {
  /** Its company. */
  readonly companyId: string;
}

/** A new data element. */
export interface NewDataElement extends NewNamed {
  /** The installed extension that provides it. */
  readonly extensionId: string;
  /** Such as `core::dataElements::constant`. */
  readonly delegateDescriptorId: string;
  /** An object, or its JSON. */
  readonly settings?: Fields | string | null;
}

/** A new event, condition or action. */
export interface NewRuleComponent extends NewDataElement {
  /** The head of its rule. */
  readonly ruleId: string;
}

/** An extension to install. */
export interface NewExtension extends NewInProperty {
  /** Its package. */
  readonly extensionPackageId: string;
  /** An object, or its JSON. */
  readonly settings?: Fields | string | null;
}

/** A new environment. */
export interface NewEnvironment extends NewNamed {
  /** A property has one staging and one production environment. */
  readonly stage: Stage;
  /** The host that serves it. */
  readonly hostId: string;
}

/** A new host. */
export interface NewHost extends NewNamed {
  /** Adobe's, or your own. */
  readonly typeOf: 'akamai' | 'sftp';
}

/** A new callback. */
export interface NewCallback extends NewInProperty {
  /** An https URL. */
  readonly url: string;
  /** Such as `rule.created`. */
  readonly subscriptions: readonly string[];
}

/** A new secret. */
export interface NewSecret extends NewNamed {
  /** Where it is used. */
  readonly environmentId: string;
  /** Such as `token`. */
  readonly typeOf: string;
  /** Sent as they are, so use Adobe's keys. */
  readonly credentials: Fields;
}

/** A new usage authorization. */
export interface NewUsageAuthorization {
  /** The private package. */
  readonly extensionPackageId: string;
  /** The organization that may use it. */
  readonly authorizedOrgId: string;
}
