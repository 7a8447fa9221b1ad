// The state and events through which others meet a RemoteExtension.

import { defineEvent, defineState, type EventData, EventSource } from '../../../core/index.js';
import type { StateDefinition } from '../../../core/index.js';
import type { Reply } from '../../../core/toolkit/index.js';
import type { DeadLetter } from '../outbox/index.js';

/** A project of the platform. It travels in an event, so its API key goes in the `apiKey` option. */
export interface RemoteProject {
  /** Identifies it for good. */
  readonly id: string;
  /** Its name. */
  readonly name: string;
  /** The extension's configuration in this project: `{}` by default. */
  readonly config?: EventData;
  /** The setup object given when the project was created: `{}` by default. */
  readonly setup?: EventData;
}

/** What a service said of itself in the instance handshake. */
export interface RemoteService {
  /** Its `service_id`. */
  readonly id: string;
  /** Its `service_type`. */
  readonly type: string;
  /** Whether it answers analytics requests. */
  readonly analytics: boolean;
  /** Which notifications it wants. */
  readonly notifications: {
    /** Of changes to a project's listings. */
    readonly listings: boolean;
    /** Of changes to an event's elements. */
    readonly elements: boolean;
  };
  /** The feeds that it has for each event. */
  readonly feeds: readonly {
    /** Names the feed in paths. */
    readonly id: string;
    /** Its name for people. */
    readonly name: string;
  }[];
  /** The webhooks that it wants, and where. */
  readonly subscription: {
    /** The types of webhook. */
    readonly types: readonly string[];
    /** Where they are posted. */
    readonly path: string;
  } | null;
}

/** A menu entry. */
export interface RemoteTab {
  /** Its label. */
  readonly name: string;
  /** `p` for a project, `e` for an event. */
  readonly level: 'p' | 'e';
  /** The http or https page that it opens. */
  readonly url: string;
  /** A Font Awesome name: `th` if the service gave none. */
  readonly icon: string;
}

/** A named value: a metric, or a choice for a field. */
export interface RemoteValue {
  /** Its label. */
  readonly name: string;
  /** Any JSON. */
  readonly value: unknown;
}

/** What a service offers in one project. */
export interface RemoteProjectState {
  /** The name that the service last accepted. */
  readonly name: string;
  /** The project's tabs. */
  readonly tabs: readonly RemoteTab[];
  /** Settings for client apps, with unique names. */
  readonly assets: readonly {
    /** What client apps know it by. */
    readonly name: string;
    /** Any JSON. */
    readonly data: unknown;
  }[];
}

/** A remote extension's shared state. */
export interface RemoteState {
  /** The reply to the last instance handshake that succeeded, or `null` if none did in the first 60 s. */
  readonly service: RemoteService | null;
  /** By project id. A project is absent until its handshake, tabs and assets have all succeeded. */
  readonly projects: Readonly<Record<string, RemoteProjectState>>;
}

/** The state of the remote extension with this name, as in `hub.getSharedState(remoteState(name))`. */
export function remoteState(name: string): StateDefinition<RemoteState> {
  return defineState(name);
}

interface InProject {
  projectId: string;
}

interface InEvent extends InProject {
  eventId: string;
}

/** Each request's data and result. */
export interface Questions {
  service: [data: object, result: RemoteService];
  reload: [data: object, result: null];
  setProject: [data: RemoteProject, result: RemoteProjectState];
  removeProject: [data: InProject, result: null];
  eventTabs: [data: InEvent, result: readonly RemoteTab[]];
  analytics: [data: InEvent, result: readonly RemoteValue[]];
  field: [data: InProject & { key: string; query?: string }, result: readonly RemoteValue[]];
  notifyListings: [data: InProject, result: boolean];
  notifyElements: [data: InEvent, result: boolean];
  startFeeds: [data: InEvent, result: null];
  stopFeeds: [data: InEvent, result: null];
  feed: [data: { path: string }, result: string | null];
  deadLetters: [data: object, result: DeadLetter[]];
  resend: [data: { id?: string }, result: number];
}

/** Each remote extension has its own event type, so that a timeout can say which one is missing. */
export const askOf = (name: string): ReturnType<typeof defineEvent<Question, Reply>> =>
  defineEvent({
    name: 'Remote Request',
    type: `eventhub.eventType.remote.${name}`,
    source: EventSource.REQUEST_CONTENT,
  });

interface Question {
  question: keyof Questions;
  data: object;
}
