import { nextTurn } from '../../delivery/time-slice.js';
import { HubError } from '../../errors.js';
import { type Event, labelOf } from '../../events/event.js';
import type { ExtensionApi } from '../../extension/api.js';
import { Extension } from '../../extension/extension.js';
import { EventHub } from '../../hub/event-hub.js';
import type { HubOptions } from '../../hub/options.js';
import type { ErrorSignal } from '../../hub/signals.js';
import type { Storage } from '../../ports/storage.js';
import { memoryStorage } from '../../storage/memory-storage.js';
import { VirtualClock } from '../virtual-clock.js';
import { ScriptedFetch } from './scripted-fetch.js';

/** Picks events: by type, by some of their fields (an event's definition fits), or by a test. */
export type EventFilter =
  string | Partial<Pick<Event, 'name' | 'type' | 'source'>> | ((event: Event) => boolean);

/** A hub's options, less `fetch`. It is silent unless given a `logLevel` or a `logger`. */
export interface TestHubOptions extends Omit<HubOptions, 'clock' | 'fetch'> {
  /** A new one by default. */
  readonly clock?: VirtualClock;
}

/** Turns of the event loop without hub activity, after which nothing more is expected. */
const QUIET_TURNS = 2;

function matches(filter: EventFilter, event: Event): boolean {
  if (typeof filter === 'function') return filter(event);
  const wanted = typeof filter === 'string' ? { type: filter } : filter;
  return (['name', 'type', 'source'] as const).every(
    (field) =>
      wanted[field] === undefined ||
      wanted[field].toLowerCase() === (event[field] as string | null)?.toLowerCase(),
  );
}

/**
 * A real hub on a virtual clock, memory storage and a scripted network, which remembers what happened.
 *
 * @example
 * const hub = new TestHub();
 * await hub.standIn('com.adobe.module.configuration', { org: 'acme' });
 * await hub.registerExtensions([Poller]);
 * await hub.advance(60_000);
 */
export class TestHub extends EventHub {
  /** Moves only with {@link TestHub.advance} and {@link TestHub.waitForEvent}. */
  readonly clock: VirtualClock;
  /** Give it to a second hub to test a restart. */
  readonly storage: Storage;
  /** Scripts and lists what extensions fetch. */
  readonly network: ScriptedFetch;
  /** Every event that has gone out, in order, as listeners got it. */
  readonly events: readonly Event[];
  /** Every failure that the hub contained or an extension reported. */
  readonly errors: readonly ErrorSignal[];
  readonly #awaited = new Set<Event>();
  #activity = 0;

  /** Like any hub, it holds events until `start` or `registerExtensions`. */
  constructor(options: TestHubOptions = {}) {
    const { clock = new VirtualClock(), storage = memoryStorage() } = options;
    const network = new ScriptedFetch(clock);
    const logLevel = options.logLevel ?? (options.logger ? 'warn' : 'silent');
    super({ ...options, clock, storage, logLevel, fetch: network.fetch });
    const events: Event[] = [];
    const errors: ErrorSignal[] = [];
    this.clock = clock;
    this.storage = storage;
    this.network = network;
    this.events = events;
    this.errors = errors;
    this.on('error', (signal) => errors.push(signal));
    this.on('trace', (record) => {
      this.#activity++;
      if (record.kind === 'publish') events.push(record.event);
    });
  }

  /** Registers an empty extension called `name`, with `state` if given, and returns its `api` to play it with. */
  async standIn(name: string, state?: object): Promise<ExtensionApi> {
    const apis: ExtensionApi[] = [];
    await this.registerExtension(
      class StandIn extends Extension {
        readonly name = name;
        override onRegistered(): void {
          apis.push(this.api);
          if (state) this.api.createSharedState(state, null);
        }
      },
    );
    return apis[0] as ExtensionApi;
  }

  /** Runs all that can run without time passing. Unlike `idle`, it does not wait for a listener that waits. */
  async settle(): Promise<void> {
    for (let quiet = 0; quiet < QUIET_TURNS;) {
      const before = this.#activity;
      await new Promise<void>((resolve) => nextTurn(resolve));
      quiet = this.#activity === before ? quiet + 1 : 0;
    }
  }

  /** Lets `ms` pass. Each timer fires at its time, and what it sets off runs before the next. */
  advance(ms: number): Promise<void> {
    return this.clock.advance(ms, () => this.settle());
  }

  /** The events so far that fit `filter`. */
  eventsOf(filter: EventFilter): Event[] {
    return this.events.filter((event) => matches(filter, event));
  }

  /**
   * The first event, past or future, that fits `filter` and that no earlier call returned. Moves the clock
   * only as far as it takes.
   *
   * @param timeout - Virtual milliseconds, after which it rejects with `TIMEOUT` and the diagnosis.
   */
  async waitForEvent(filter: EventFilter, timeout: number = 5000): Promise<Event> {
    const until = this.clock.now() + timeout;
    do {
      await this.settle();
      const found = this.events.find((event) => !this.#awaited.has(event) && matches(filter, event));
      if (found) {
        this.#awaited.add(found);
        return found;
      }
    } while (this.clock.fireNext(until));
    const seen = this.events.slice(-5).map(labelOf);
    throw new HubError(
      'TIMEOUT',
      `No such event came in ${timeout} virtual ms. The latest were: ${seen.join(', ') || 'none'}.\n${String(this.diagnose())}`,
    );
  }
}
