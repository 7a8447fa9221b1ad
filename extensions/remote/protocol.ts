// What travels between a platform and a remote extension. docs/remote.md says which parts are the vendor's.

import { quote, requireArgument } from '../../core/toolkit/index.js';

/** For a whole call, reply included. */
export const CALL_TIMEOUT_MS = 5000;
/** For a request and for a reply. */
export const MAX_BODY_BYTES = 1024 * 1024;
/** The vendor's media type. The bodies are plain JSON all the same. */
export const CONTENT_TYPE = 'application/vnd.api+json';

/** The body of the instance handshake. */
export interface InstanceHandshake {
  /** The platform instance. */
  readonly id: string;
  /** Its name, for people. */
  readonly name?: string;
  /** The base URL of its access checks. */
  readonly auth_endpoint?: string;
  /** The host of its public feeds. */
  readonly static_host?: string;
}

/** The reply to the instance handshake. */
export interface InstanceReply {
  readonly service_id: string;
  readonly service_type: string;
  readonly analytics?: boolean;
  readonly listings_notifications?: boolean;
  readonly elements_notifications?: boolean;
  readonly event_feeds?: readonly { readonly id: string; readonly name: string }[];
  /** Leaving it out ends every subscription. */
  readonly event_subscription?: { readonly types: readonly string[]; readonly path: string };
}

/** The body of the project handshake. It is sent again after each change, so store it by `project_id`. */
export interface ProjectHandshake {
  /** The project. */
  readonly project_id: string;
  /** Its name, for people. */
  readonly project_name?: string;
  /** This extension's configuration in the project. */
  readonly config?: Readonly<Record<string, unknown>>;
  /** A secret for the platform's own API. A new one revokes the last. */
  readonly api_key?: string;
  /** The setup object given when the project was created. */
  readonly extension_setup?: Readonly<Record<string, unknown>>;
}

/** An entry in the platform's menu. */
export interface Tab {
  /** Its label. */
  readonly name: string;
  /** `p` for a project's menu, `e` for an event's. */
  readonly level: 'p' | 'e';
  /** The http or https page that it opens. */
  readonly url: string;
  /** A Font Awesome 5.14 name. The platform's default is `th`. */
  readonly icon?: string;
}

/** A setting that the platform passes on to client apps. */
export interface Asset {
  /** Unique in its list. */
  readonly name: string;
  /** Any JSON. */
  readonly data: unknown;
}

/** An extension's figures for one event. */
export interface Analytics {
  /** In display order. */
  readonly metrics: readonly Metric[];
}

/** One figure. */
export interface Metric {
  /** What was counted. */
  readonly name: string;
  /** The figure. */
  readonly value: number;
}

/** One choice of a custom field. */
export interface FieldOption {
  /** Its label. */
  readonly name: string;
  /** What is stored when it is chosen. */
  readonly value: string;
}

/** Somebody who passed an access check. */
export interface PlatformUser {
  /** The platform's id for them. */
  readonly id: string;
  /** Their name, for people. */
  readonly name: string;
}

/** Encodes an id for a path. URL parsing would swallow the three that are refused. */
export function segment(id: string): string {
  requireArgument(typeof id === 'string', 'An id in a path must be a string.');
  requireArgument(!['', '.', '..'].includes(id), `${quote(id)} cannot be an id in a path. Use another.`);
  requireArgument(!/\p{Surrogate}/u.test(id), 'An id in a path must be well-formed Unicode.');
  return encodeURIComponent(id);
}
