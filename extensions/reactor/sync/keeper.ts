// Keeps the state, the storage and the diagnosis in step with the polls. Only a whole snapshot is ever
// published, and whenever there is none, or a stale one, a note says why.

import { firstValueFrom, Subject, Subscription, switchMap } from 'rxjs';
import { type ExtensionApi, HubError, type SharedStateResolver } from '../../../core/index.js';
import { messageOf, printable } from '../../../core/toolkit/index.js';
import { changesBetween, isEqual, type SyncChange } from './changes.js';
import { ReactorChanged } from './contract.js';
import { type Failure, follow, type Outcome, type Version } from './follow.js';
import { snapshotProbe } from './load.js';
import { isSnapshot, type ReactorSnapshot } from './snapshot.js';
import { readVersion, writeVersion } from './stored.js';
import type { Target } from './target.js';

export class Keeper {
  readonly #api: ExtensionApi;
  readonly #target: Target;
  readonly #key: string;
  readonly #restarts = new Subject<{ reload: boolean }>();
  readonly #outcomes = new Subject<Failure | { changes: SyncChange[]; snapshot: ReactorSnapshot }>();
  readonly #polling = new Subscription();
  #pending: SharedStateResolver | null;
  #known: Version<ReactorSnapshot> | undefined;
  #failure: Failure | undefined;
  #mustReload = false;

  constructor(api: ExtensionApi, target: Target) {
    this.#api = api;
    this.#target = target;
    this.#key = `snapshot/${target.key}`;
    this.#pending = api.createPendingSharedState(null);
    api.setDiagnosisNote(`loading ${target.name}`);
  }

  /** Publishes what is stored, if anything, and starts to poll. */
  async start(): Promise<void> {
    const api = this.#api;
    const stored = await readVersion(api.storage, this.#key, isSnapshot).catch(this.#report);
    if (this.#polling.closed) return;
    if (stored) {
      this.#publish(stored.value);
      this.#known = stored;
      api.setDiagnosisNote(`using the stored snapshot until ${this.#target.name} answers`);
    }

    const probe = snapshotProbe(this.#target);
    const { pollInterval } = this.#target;
    const polls = this.#restarts
      .pipe(
        switchMap(({ reload }) =>
          follow(probe, { clock: api.clock, pollInterval, known: this.#known, reload }),
        ),
      )
      .subscribe((outcome) => this.#settle(outcome));
    this.#polling.add(polls);
    this.#restarts.next({ reload: false });
  }

  stop(): void {
    this.#polling.unsubscribe();
  }

  /** The snapshot, once there is one. Without one, a failed load is the answer. */
  async snapshot(): Promise<ReactorSnapshot> {
    if (this.#known) return this.#known.value;
    const outcome = this.#failure ?? (await firstValueFrom(this.#outcomes));
    if ('error' in outcome) throw outcome.error;
    return outcome.snapshot;
  }

  /** Polls now. A poll in hand is dropped, since it may have looked before the change that the caller knows of. */
  async refresh(force: boolean): Promise<SyncChange[]> {
    const next = firstValueFrom(this.#outcomes);
    this.#mustReload ||= force;
    this.#restarts.next({ reload: this.#mustReload });
    const outcome = await next;
    if ('error' in outcome) throw outcome.error;
    return outcome.changes;
  }

  #settle(outcome: Outcome<ReactorSnapshot>): void {
    if ('error' in outcome) {
      this.#fail(outcome);
      return;
    }
    this.#failure = undefined;
    this.#mustReload = false;
    this.#api.setDiagnosisNote(null);
    const changes = outcome.loaded ? this.#accept(outcome.version) : [];
    this.#outcomes.next({ changes, snapshot: outcome.version.value });
  }

  #accept(version: Version<ReactorSnapshot>): SyncChange[] {
    const before = this.#known?.value;
    const after = version.value;
    this.#known = version;
    writeVersion(this.#api.storage, this.#key, version).catch(this.#report);
    if (isEqual(before, after)) return [];

    this.#publish(after);
    const changes = changesBetween(before, after);
    const { propertyId, stage, libraryId, buildId } = after;
    if (before && (changes.length > 0 || buildId !== before.buildId)) {
      this.#api.dispatch(ReactorChanged.create({ propertyId, stage, libraryId, buildId, changes }));
    }
    return changes;
  }

  #publish(snapshot: ReactorSnapshot): void {
    if (this.#pending) this.#pending.resolve(snapshot);
    else this.#api.createSharedState(snapshot, null);
    this.#pending = null;
  }

  #fail(failure: Failure): void {
    const { error, count, retryInMs } = failure;
    const message = messageOf(error);
    const note = printable(
      `${this.#known ? 'keeping the last good snapshot: ' : ''}attempt ${count} to load ${this.#target.name} ` +
        `failed, and is retried after ${retryInMs} ms: ${message}`,
    );
    this.#api.setDiagnosisNote(note);
    // A day offline is one error, not hundreds. Messages differ by request id, so codes are compared.
    if (this.#failure && kindOf(this.#failure.error) === kindOf(error)) this.#api.log.debug(note);
    else this.#report(error);
    this.#failure = failure;
    this.#outcomes.next(failure);
  }

  readonly #report = (error: unknown): undefined => {
    this.#api.reportError(error);
    return undefined;
  };
}

const kindOf = (error: unknown): string => (error instanceof HubError ? error.code : messageOf(error));
