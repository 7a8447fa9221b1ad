// One extension's deliveries: in order, and one at a time. While it has no gate and nothing holds it up, a
// mailbox is "direct": it is handed only the events it listens to, and costs nothing for the rest. Otherwise
// it queues every event, since a gate is asked about each and a barrier needs to know how far it has come.

import { isThenable } from '../contain.js';
import type { Event } from '../events/event.js';
import type { DeliveryTrace } from '../hub/trace.js';
import type { Dispatcher } from './dispatcher.js';
import type { Gate } from './gate.js';
import { type Listener, Listeners } from './listeners.js';
import { Queue } from './queue.js';

/** Events that a mailbox takes from its backlog before the others get a turn. */
const TURN = 64;

export class Mailbox {
  name: string;
  readonly listeners: Listeners;
  readonly backlog = new Queue<Event>();
  /** Mailboxes whose gates wait at a barrier for this one to move on. */
  readonly watchers = new Set<Mailbox>();
  // Every field has a first value, so that all mailboxes share one shape in the engine.
  gate: Gate | undefined = undefined;
  /** From the end of onRegistered until the extension goes. */
  isOpen = false;
  isStopped = false;
  /** In the dispatcher's list of mailboxes to run. */
  isAwake = false;
  /** The event whose listeners are running. */
  inFlight: Event | undefined = undefined;
  /** When the present wait began: at a gate, while stopped, or for a listener's promise. */
  waitingSince: number | undefined = undefined;
  /** The present wait has been signalled as a stall. */
  isStalled = false;
  /** Events up to this number are older than the extension. */
  joinedAfter = 0;
  dropped = 0;
  lastDropped = 0;

  readonly #dispatcher: Dispatcher;
  #isDirect = false;
  #received = 0;
  #processed = 0;
  #hearers: readonly Listener[] = [];
  #nextHearer = 0;

  constructor(dispatcher: Dispatcher, name: string) {
    this.#dispatcher = dispatcher;
    this.name = name;
    this.listeners = new Listeners(() => dispatcher.routes.clear());
  }

  /** The number of the last event that it has finished with, heard or not. */
  get processed(): number {
    return this.#isDirect ? Math.max(this.#processed, this.#dispatcher.published) : this.#processed;
  }

  /** Whether its backlog is bounded. A slow listener, or a barrier behind one, counts only once it stalls. */
  get isStuck(): boolean {
    const { gate } = this;
    return (
      this.isStopped || this.isStalled || (!!gate?.shut && !gate.waits.some((w) => w.cause === 'barrier'))
    );
  }

  join(after: number): void {
    this.joinedAfter = this.#received = after;
  }

  open(gate?: Gate): void {
    this.gate = gate;
    this.isOpen = true;
    this.#dispatcher.wake(this);
  }

  close(): void {
    this.isOpen = this.#isDirect = false;
    this.backlog.clear();
    this.#wakeWatchers();
  }

  stop(): void {
    this.isStopped = true;
    this.#beginQueueing();
    this.#dispatcher.wake(this);
  }

  start(): void {
    this.isStopped = false;
    this.#dispatcher.wake(this);
  }

  /** Delivers at once, if this mailbox is direct. */
  offer(event: Event, number: number, hearers: readonly Listener[]): void {
    if (!this.#isDirect || number <= this.#received) return;
    this.#received = number;
    this.#deliver(event, hearers);
  }

  /** Queues an event, unless `offer` has just delivered it. */
  append(event: Event, number: number): void {
    if (number <= this.#received) return;
    this.#received = number;
    this.backlog.push(event);
    if (this.inFlight) this.trim();
    else this.#dispatcher.wake(this);
  }

  /** Works through the backlog until something holds it up. */
  run(): void {
    for (let taken = 0; this.isOpen && !this.inFlight; taken++) {
      const event = this.backlog.peek();
      if (!event) return this.#endQueueing();
      if (this.isStopped) return this.#hold();
      if (taken === TURN || this.#dispatcher.slice.isSpent()) return this.#dispatcher.wake(this);
      if (this.gate && !this.#passes(this.gate, event)) return this.#hold();
      // The gate may have unregistered its own extension, which empties the backlog.
      if (!this.backlog.shift()) return;
      this.#endWait();
      this.#deliver(event, this.listeners.matching(event));
    }
  }

  /** Drops the oldest events of a stuck backlog that is past its limit. */
  trim(): void {
    const { maxBacklog, onBacklogFull } = this.#dispatcher.env.limits;
    while (this.backlog.length > maxBacklog && onBacklogFull === 'drop' && this.isStuck) {
      const event = this.backlog.shift() as Event;
      this.dropped++;
      this.lastDropped = event.number as number;
      this.#trace('dropped', event);
      this.#dispatcher.overflow.count(this);
      // The gate has not been asked about the event that is now first.
      this.#dispatcher.wake(this);
    }
  }

  #passes(gate: Gate, event: Event): boolean {
    const wasShut = gate.shut;
    if (gate.admits(event)) return true;
    if (!wasShut) this.#trace('gated', event);
    return false;
  }

  #deliver(event: Event, hearers: readonly Listener[]): void {
    this.inFlight = event;
    if (hearers.length) this.#trace('start', event);
    this.#callHearers(event, hearers, 0);
  }

  #callHearers(event: Event, hearers: readonly Listener[], from: number): void {
    for (let at = from; at < hearers.length; at++) {
      try {
        const { hear } = hearers[at] as Listener;
        const result = hear?.(event);
        if (result === undefined) continue;
        // A native promise is the common case, and needs no wrapping to be trusted.
        if (result instanceof Promise) return this.#await(result, hearers, at + 1);
        if (isThenable(result)) return this.#await(Promise.resolve(result), hearers, at + 1);
      } catch (error) {
        this.#dispatcher.listenerFailed(this, event, error);
      }
    }
    this.inFlight = undefined;
    this.#processed = event.number as number;
    if (hearers.length) this.#trace('done', event);
    if (!this.#isDirect) {
      this.#endWait();
      this.#wakeWatchers();
    }
  }

  #await(result: Promise<unknown>, hearers: readonly Listener[], next: number): void {
    this.#hearers = hearers;
    this.#nextHearer = next;
    this.#beginQueueing();
    this.#beginWait();
    result.then(this.#resume, this.#resumeAfterError);
  }

  readonly #resume = (): void => {
    if (!this.isOpen) return;
    this.#callHearers(this.inFlight as Event, this.#hearers, this.#nextHearer);
    this.run();
    if (!this.inFlight) this.#dispatcher.checkIdle();
  };

  readonly #resumeAfterError = (error: unknown): void => {
    // After the extension has gone, a rejection is most likely its own work being cancelled.
    if (this.isOpen) this.#dispatcher.listenerFailed(this, this.inFlight as Event, error);
    this.#resume();
  };

  #hold(): void {
    this.#beginWait();
    this.trim();
  }

  #beginWait(): void {
    this.waitingSince ??= this.#dispatcher.beginWait();
  }

  #endWait(): void {
    this.waitingSince = undefined;
    this.isStalled = false;
  }

  #beginQueueing(): void {
    if (!this.#isDirect) return;
    this.#processed = this.processed;
    this.#isDirect = false;
    this.#dispatcher.queueing.add(this);
  }

  #endQueueing(): void {
    if (this.gate || this.isStopped) return;
    this.#isDirect = true;
    this.#dispatcher.queueing.delete(this);
  }

  #wakeWatchers(): void {
    if (!this.watchers.size) return;
    for (const watcher of this.watchers) this.#dispatcher.wake(watcher);
    this.watchers.clear();
  }

  #trace(kind: DeliveryTrace['kind'], event: Event): void {
    const { signals } = this.#dispatcher;
    if (signals.tracing) signals.emit('trace', { kind, extension: this.name, event });
  }
}
