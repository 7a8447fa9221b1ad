// The names, state and events through which others meet ReactorSync.

import { defineEvent, defineState, EventSource } from '../../../core/index.js';
import type { EventDefinition, StateDefinition } from '../../../core/index.js';
import type { Reply, ReplyError } from '../../../core/toolkit/index.js';
import type { ResourceJson, Stage } from '../resources/index.js';
import type { SearchRequest } from '../search/query.js';
import type { SyncChange } from './changes.js';
import type { ReactorSnapshot } from './snapshot.js';

/** The extension's name, and so the owner of the snapshot. */
export const REACTOR_SYNC_NAME = 'eventhub.reactor-sync';

export const REACTOR_EVENT_TYPE = 'eventhub.eventType.reactor';

/** The snapshot, as in `hub.getSharedState(ReactorState, event)`. It is pending until there is one. */
export const ReactorState: StateDefinition<ReactorSnapshot> = defineState(REACTOR_SYNC_NAME);

/** The data of {@link ReactorChanged}. */
export interface ReactorChange extends Pick<
  ReactorSnapshot,
  'propertyId' | 'stage' | 'libraryId' | 'buildId'
> {
  /** Rules, then data elements, then extensions. Empty for a new build with the same content. */
  readonly changes: readonly SyncChange[];
}

/** Sent when a snapshot replaces another, even a stored one. The state at this event is the new snapshot. */
export const ReactorChanged: EventDefinition<ReactorChange, null> = defineEvent({
  name: 'Reactor Changed',
  type: REACTOR_EVENT_TYPE,
  source: 'eventhub.eventSource.changed',
});

/** A search within the followed property. */
export type PropertySearch = Omit<SearchRequest, 'propertyId' | 'signal'>;

/** Names a resource of the snapshot. */
export interface ResourceSummary {
  /** Its origin id. */
  readonly id: string;
  /** Its name. */
  readonly name: string;
}

/** What reads a data element, directly or through other data elements. Each list is sorted by name. */
export interface Impact {
  /** The data element that was asked about. */
  readonly dataElement: ResourceSummary;
  /** The rules that read it. */
  readonly rules: readonly ResourceSummary[];
  /** The other data elements that read it. */
  readonly dataElements: readonly ResourceSummary[];
  /** The extensions whose settings read it. */
  readonly extensions: readonly ResourceSummary[];
}

/** What one upstream library has of a resource. */
export interface ChainLink {
  /** The library. */
  readonly libraryId: string;
  /** Its name. */
  readonly libraryName: string;
  /** `staging` or `production`. */
  readonly stage: Stage;
  /** The revision that it has, or `null`. */
  readonly revisionId: string | null;
  /** That revision's attributes, or `null`. */
  readonly entitySnapshot: ResourceJson['attributes'] | null;
}

/** An `UpstreamChain` as plain data. */
export interface ChainSummary {
  /** The resource's origin id. */
  readonly resourceId: string;
  /** The library that the chain starts from. */
  readonly targetLibraryId: string;
  /** The revision in that library, or `null`. */
  readonly targetRevisionId: string | null;
  /** One for each upstream library, nearest first. */
  readonly entries: readonly ChainLink[];
  /** The first entry that has the resource, or `null`. */
  readonly nearestMatch: ChainLink | null;
  /** Whether any entry has it. */
  readonly found: boolean;
}

/** Each request's data and result. */
export interface Questions {
  snapshot: [data: object, result: ReactorSnapshot];
  refresh: [data: { force?: boolean }, result: { changes: readonly SyncChange[] }];
  search: [data: PropertySearch, result: { results: readonly ResourceJson[]; meta: ResourceJson['meta'] }];
  upstreamChain: [data: { id: string; libraryId?: string }, result: ChainSummary];
  impact: [data: { dataElement: string }, result: Impact];
}

export interface SyncError extends ReplyError {
  readonly status?: number;
}

export const Ask = defineEvent<{ question: keyof Questions; data: object }, Reply<SyncError>>({
  name: 'Reactor Request',
  type: REACTOR_EVENT_TYPE,
  source: EventSource.REQUEST_CONTENT,
});
