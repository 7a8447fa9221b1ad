import type { Webhook } from '../outbox/index.js';
import type { Analytics, Asset, FieldOption, InstanceHandshake, ProjectHandshake, Tab } from '../protocol.js';

/** A function of yours that answers one kind of request, at once or later. */
export type ServiceHandler<Input, Output = unknown> = (input: Input) => Output | Promise<Output>;

/** The project that a request is about. */
export interface ProjectScope {
  /** The `id` of the instance handshake. */
  readonly instanceId: string;
  /** The `project_id` of the project handshake. */
  readonly projectId: string;
}

/** The event that a request is about: a scheduled show in a project, not a hub event. */
export interface EventScope extends ProjectScope {
  /** The platform's id for it. */
  readonly eventId: string;
}

/** JSON that the platform pulls while an event runs, and publishes. */
export interface ServiceFeed {
  /** Its name, for people. */
  readonly name: string;
  /** Its present content. */
  readonly read: ServiceHandler<EventScope>;
}

/** What a service does. The reply to the instance handshake follows from the ones given. */
export interface ServiceHandlers {
  /** A platform has connected, perhaps not for the first time. */
  readonly onInstance?: ServiceHandler<InstanceHandshake>;
  /** A project was added, renamed or configured. */
  readonly onProject?: ServiceHandler<ProjectHandshake & Pick<ProjectScope, 'instanceId'>>;
  /** The menu entries of a project or, with `eventId`, of an event. */
  readonly tabs?: ServiceHandler<ProjectScope & Partial<EventScope>, readonly Tab[]>;
  /** Settings for a project's client apps. */
  readonly assets?: ServiceHandler<ProjectScope, readonly Asset[]>;
  /** Figures for an event. */
  readonly analytics?: ServiceHandler<EventScope, Analytics>;
  /** The choices of custom fields, by field key. */
  readonly fields?: Readonly<
    Record<
      string,
      ServiceHandler<
        ProjectScope & {
          /** What the user has typed, or empty. */
          readonly query: string;
        },
        readonly FieldOption[]
      >
    >
  >;
  /** Event feeds, by id. */
  readonly feeds?: Readonly<Record<string, ServiceFeed>>;
  /** By webhook type. Throw to have it sent again. One can arrive twice, with the same `id`. */
  readonly webhooks?: Readonly<Record<string, ServiceHandler<Webhook>>>;
  /** A project's listings may have changed. The vendor has deprecated notifications for webhooks. */
  readonly onListings?: ServiceHandler<ProjectScope>;
  /** An event's elements may have changed. Deprecated by the vendor too. */
  readonly onElements?: ServiceHandler<EventScope>;
}
