// What is followed, checked once, with the names under which it is reported and stored.

import { isRecord, quote, requireArgument } from '../../../core/toolkit/index.js';
import type { ReactorClient } from '../client.js';
import type { Stage } from '../resources/index.js';

const STAGES = ['development', 'staging', 'production'] as const;
const DEFAULT_POLL_INTERVAL = 60_000;

/** Options of {@link reactorSource}. */
export interface ReactorSourceOptions {
  /** The property's id, `PR…`. */
  readonly propertyId: string;
  /** Follows the newest succeeded build of this stage's environment. */
  readonly stage: Stage;
  /** Picks one of several environments of the stage. By default it is the oldest. */
  readonly environmentId?: string;
  /** Milliseconds from the end of one poll to the start of the next: 60,000 by default. */
  readonly pollInterval?: number;
}

/** Options of `ReactorSync.with`. Give either `stage` or `libraryId`. */
export interface ReactorSyncOptions extends Omit<ReactorSourceOptions, 'stage'> {
  /** Makes every request. It may be shared with the rest of the app. */
  readonly client: ReactorClient;
  /** Follows the newest succeeded build of this stage's environment. */
  readonly stage?: Stage;
  /** Follows this library with all that it inherits, built or not. */
  readonly libraryId?: string;
}

export interface Target extends ReactorSyncOptions {
  readonly pollInterval: number;
  /** For messages, as in "loading …". */
  readonly name: string;
  /** Differs for any two targets, so that none starts from what another stored. */
  readonly key: string;
}

export function toTarget(options: ReactorSyncOptions, caller: string): Target {
  const { client, propertyId, stage, libraryId, environmentId } = options;
  const { pollInterval = DEFAULT_POLL_INTERVAL } = options;
  const check = (valid: boolean, what: string): void => requireArgument(valid, `${caller} needs ${what}.`);
  const isId = (id: unknown): boolean => typeof id === 'string' && /^[\w-]{1,64}$/.test(id);

  check(isRecord(client) && 'libraries' in client, 'a client: new ReactorClient({ … })');
  check(isId(propertyId), 'a propertyId, such as "PR" and 32 hex digits');
  check((stage === undefined) !== (libraryId === undefined), 'either a stage or a libraryId');
  check(stage === undefined || STAGES.includes(stage), `a stage out of ${STAGES.map(quote).join(', ')}`);
  check(libraryId === undefined || isId(libraryId), 'a libraryId such as "LB" and 32 hex digits');
  check(
    environmentId === undefined || (stage !== undefined && isId(environmentId)),
    'an environmentId such as "EN" and 32 hex digits, and only beside a stage',
  );
  check(Number.isFinite(pollInterval) && pollInterval >= 1, 'a pollInterval in milliseconds, 1 or more');

  const place = stage ? [stage, environmentId] : ['library', libraryId];
  const parts = place.filter((part) => part !== undefined);
  return {
    ...options,
    pollInterval,
    name: `Tags property ${propertyId} (${parts.join(' ')})`,
    key: [propertyId, ...parts].join('/'),
  };
}
