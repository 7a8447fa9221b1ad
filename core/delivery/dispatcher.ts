// Numbers events and hands them out in that one order. Work happens in a microtask, never inside `dispatch`.

import { HubError } from '../errors.js';
import { type Event, labelOf, rebuild, requireEvent } from '../events/event.js';
import type { Environment } from '../hub/environment.js';
import type { Signals } from '../hub/signals.js';
import { systemClock } from '../ports/clock.js';
import { Timeline } from '../state/timeline.js';
import type { Gate } from './gate.js';
import type { Listener } from './listeners.js';
import type { Mailbox } from './mailbox.js';
import { Overflow } from './overflow.js';
import { Preprocessors } from './preprocessors.js';
import { Queue } from './queue.js';
import { Requests } from './requests.js';
import { RouteCache } from './route-cache.js';
import { nextTurn, TimeSlice } from './time-slice.js';

interface Stop {
  readonly mailbox: Mailbox;
  readonly hearers: readonly Listener[];
}

const resolved = Promise.resolve();

export class Dispatcher {
  readonly env: Environment;
  readonly signals: Signals;
  readonly timeline = new Timeline();
  readonly mailboxes = new Set<Mailbox>();
  /** The mailboxes that are not direct, and so get every event. */
  readonly queueing = new Set<Mailbox>();
  /** Numbered, and not yet handed out. */
  readonly intake = new Queue<Event>();
  readonly routes = new RouteCache<readonly Stop[]>((event) =>
    [...this.mailboxes]
      .map((mailbox) => ({ mailbox, hearers: mailbox.listeners.matching(event) }))
      .filter(({ hearers }) => hearers.length),
  );
  readonly preprocessors: Preprocessors;
  readonly requests: Requests;
  readonly overflow: Overflow;
  readonly slice: TimeSlice;
  started = false;
  closed = false;
  /** The number of the last event that every direct mailbox has been offered. */
  published = 0;
  /** The gate being asked right now. */
  asking: Gate | undefined;
  /** When the first event was dispatched, until the hub starts. */
  unstartedSince: number | undefined;

  readonly #awake = new Queue<Mailbox>();
  readonly #onWait: () => void;
  #phase: 'resting' | 'draining' | 'yielded' = 'resting';
  #idleWaiters: (() => void)[] = [];

  /** @param onWait - Told when something begins a wait that could become a stall. */
  constructor(env: Environment, onWait: () => void) {
    this.env = env;
    this.signals = env.signals;
    this.#onWait = onWait;
    this.preprocessors = new Preprocessors(env);
    this.requests = new Requests(env);
    this.overflow = new Overflow(env);
    this.slice = new TimeSlice(env.limits.timeSliceMs, () => {
      if (this.#phase === 'yielded') this.#drain();
    });
  }

  /**
   * @param origin - The sending extension, or `null` for the app.
   * @returns The event that went out: a copy, if this one has been dispatched before.
   */
  dispatch(given: Event, origin: string | null): Event {
    requireEvent(given);
    const { env, timeline } = this;
    if (origin === null && (this.closed || env.limits.onBacklogFull === 'throw')) this.#admit(given);
    // An extension's late work is routine at shutdown, and it has nobody left to tell.
    if (this.closed) return given;
    const event = given.number === undefined ? given : rebuild(given, given.data);
    const { stamp } = event;
    stamp.number = timeline.next();
    stamp.block = timeline.leaf;
    if (env.clock !== systemClock) stamp.timestamp = env.clock.now();
    this.intake.push(event);
    if (this.started) this.#schedule();
    else this.unstartedSince ??= this.beginWait();
    if (env.level === 'trace')
      env.log.trace(`#${stamp.number} ${labelOf(event)} ${event.type} ${event.source}`);
    if (this.signals.tracing) this.signals.emit('trace', { kind: 'dispatch', event, origin });
    return event;
  }

  start(): void {
    this.started = true;
    this.unstartedSince = undefined;
    this.#schedule();
  }

  close(): void {
    this.closed = true;
    this.intake.clear();
    this.#awake.clear();
    this.slice.close();
    this.checkIdle();
  }

  /** Before the start, a mailbox gets all that is queued; after it, only what is dispatched from now on. */
  attach(mailbox: Mailbox): void {
    mailbox.join(this.started ? this.timeline.last : 0);
    this.mailboxes.add(mailbox);
    this.queueing.add(mailbox);
    this.routes.clear();
  }

  detach(mailbox: Mailbox): void {
    mailbox.close();
    this.mailboxes.delete(mailbox);
    this.queueing.delete(mailbox);
    this.routes.clear();
    this.checkIdle();
  }

  wake(mailbox: Mailbox): void {
    // A gate that wakes itself, and then refuses, would be asked for ever.
    if (mailbox.isAwake || this.closed || this.asking?.mailbox === mailbox) return;
    mailbox.isAwake = true;
    this.#awake.push(mailbox);
    this.#schedule();
  }

  wakeGates(): void {
    for (const mailbox of this.queueing) if (mailbox.gate?.shut) this.wake(mailbox);
  }

  /** Returns the time, and has the wait watched. */
  beginWait(): number {
    this.#onWait();
    const { clock } = this.env;
    // Each async listener begins a wait, and reading the host's time would be a fifth of its cost.
    return this.started && clock === systemClock ? (this.slice.recentTime ??= clock.now()) : clock.now();
  }

  listenerFailed(mailbox: Mailbox, event: Event, error: unknown): void {
    this.requests.noteFailure(event, mailbox.name, error);
    this.env.report(error, mailbox.name, 'listener', event);
  }

  async idle(): Promise<void> {
    do {
      if (!this.#isIdle()) await new Promise<void>((resolve) => this.#idleWaiters.push(resolve));
      // Promise chains that the last delivery set off, as after a response, may dispatch again.
      await new Promise<void>((resolve) => nextTurn(resolve));
    } while (!this.#isIdle());
  }

  checkIdle(): void {
    if (!this.#idleWaiters.length || !this.#isIdle()) return;
    for (const resolve of this.#idleWaiters.splice(0)) resolve();
  }

  #isIdle(): boolean {
    if (this.closed) return true;
    if (this.#phase !== 'resting') return false;
    for (const mailbox of this.queueing) if (mailbox.inFlight || !mailbox.isOpen) return false;
    return true;
  }

  #admit(event: Event): void {
    const refusal = `${labelOf(event)} was not dispatched`;
    if (this.closed) throw new HubError('SHUT_DOWN', `${refusal}: the hub is shut down. Make a new one.`);
    const { maxBacklog } = this.env.limits;
    for (const { name, backlog, isStuck } of this.queueing) {
      if (!isStuck || backlog.length + this.intake.length < maxBacklog) continue;
      throw new HubError(
        'BACKLOG_FULL',
        `${refusal}: ${name} is stuck with ${maxBacklog} events. See hub.diagnose().`,
      );
    }
  }

  #schedule(): void {
    if (this.#phase !== 'resting') return;
    this.#phase = 'draining';
    void resolved.then(this.#drain);
  }

  // Backlogs and new events take turns, so that neither starves the other.
  readonly #drain = (): void => {
    this.#phase = 'draining';
    while (this.#awake.length || (this.started && this.intake.length)) {
      if (this.slice.isSpent()) {
        this.#phase = 'yielded';
        return;
      }
      for (let turns = this.#awake.length; turns > 0; turns--) {
        const mailbox = this.#awake.shift();
        if (mailbox) mailbox.isAwake = false;
        mailbox?.run();
      }
      const event = this.started && this.intake.shift();
      if (event) this.#publish(this.preprocessors.apply(event));
    }
    this.#phase = 'resting';
    this.checkIdle();
  };

  #publish(event: Event): void {
    const number = event.number as number;
    if (this.signals.tracing) this.signals.emit('trace', { kind: 'publish', event });
    if (event.responseId !== null) this.requests.answer(event.responseId, event);
    for (const { mailbox, hearers } of this.routes.get(event)) mailbox.offer(event, number, hearers);
    this.published = number;
    if (this.queueing.size) for (const mailbox of this.queueing) mailbox.append(event, number);
  }
}
