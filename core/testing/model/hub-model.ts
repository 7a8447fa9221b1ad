// The hub as the manual describes it, with none of the hub's code. Which extension moves first is left open,
// so the model follows along: told of each call, it says whether the call was allowed, and once the hub
// rests, whether one is missing. Events are their numbers; `Infinity` is one that was never dispatched.

import type { HubLaw, ScenarioExtension, StateQuery } from './scenario.js';
import { StateModel, type Value, type Version } from './state-model.js';

interface ModelEvent {
  readonly number: number;
  /** `null` for responses and state changes, which only a listener to everything hears. */
  readonly type: string | null;
}

export class ModelExtension {
  readonly states = { regular: new StateModel(), xdm: new StateModel() };
  /** The events that it has not finished with. */
  readonly queue: ModelEvent[] = [];
  /** The listeners still to be called for the head of the queue, once that has been taken up. */
  due: number[] | undefined;
  readonly called = new Set<string>();
  phase: 'registering' | 'open' | 'gone' = 'registering';
  stopped = false;
  running = false;
  finished = 0;

  constructor(
    readonly index: number,
    readonly plan: ScenarioExtension,
  ) {}

  state(xdm: boolean): StateModel {
    return xdm ? this.states.xdm : this.states.regular;
  }

  hearers({ type }: ModelEvent): number[] {
    return this.plan.listeners.flatMap((it, at) => (it.type === null || it.type === type ? [at] : []));
  }

  /** Whether the event passes with no call to a gate or a listener. */
  ignores({ type }: ModelEvent): boolean {
    return !this.plan.gate && this.plan.listeners.every((it) => it.type !== null && it.type !== type);
  }

  finish(): void {
    this.finished = this.queue.shift()?.number ?? this.finished;
    this.due = undefined;
  }
}

export class HubModel {
  readonly broken = new Map<HubLaw, string>();
  readonly reached = new Set<string>();
  readonly extensions = new Map<number, ModelExtension>();
  /** The last number given out. */
  counter = 0;
  started = false;
  /** Nothing has been delivered since `rest`, so everybody's progress is known exactly. */
  resting = true;
  readonly #beforeStart: ModelEvent[] = [];

  breach(law: HubLaw, how: string): void {
    if (!this.broken.has(law)) this.broken.set(law, how);
  }

  start(): void {
    this.started = true;
    // The hub's own state takes version 0, so only its change event needs a number.
    this.dispatch(null);
  }

  dispatch(type: string | null): number {
    const event = { number: ++this.counter, type };
    if (!this.started) this.#beforeStart.push(event);
    for (const { queue } of this.extensions.values()) queue.push(event);
    return event.number;
  }

  join(extension: ModelExtension): void {
    if (!this.started) extension.queue.push(...this.#beforeStart);
    this.extensions.set(extension.index, extension);
  }

  /** An extension has come or gone, which the hub's own state records. */
  enter(extension: ModelExtension, phase: 'open' | 'gone'): void {
    if (extension.phase === 'gone') return;
    extension.phase = phase;
    if (phase === 'gone') this.extensions.delete(extension.index);
    if (!this.started) return;
    this.counter++;
    this.dispatch(null);
  }

  reserve(owner: ModelExtension, xdm: boolean, at: number | null): Version | undefined {
    if (owner.phase === 'gone') return undefined;
    const state = owner.state(xdm);
    if (at === null) return state.reserve(state.versions.length ? ++this.counter : 0);
    return state.reserve(at === Infinity ? 0 : at);
  }

  resolve(owner: ModelExtension, version: Version, value: Value): void {
    if (owner.phase === 'gone' || version.status === 'SET') return;
    version.status = 'SET';
    version.value = value;
    this.dispatch(null);
  }

  /** The value that a read must give, and each status that it may. No such owner is the status `null`. */
  read(query: StateQuery, at: number | null): { statuses: (string | null)[]; value: Value } {
    const owner = this.extensions.get(query.owner);
    const version = owner?.state(query.xdm).read(at ?? Infinity, query.resolution);
    if (!owner || !version) return { statuses: [owner ? 'NONE' : null], value: null };
    const atBarrier = query.barrier && at !== null && version.status === 'SET';
    return { statuses: atBarrier ? this.#barrier(owner, at) : [version.status], value: version.value };
  }

  /** A gate has said yes. */
  admitted(extension: ModelExtension, number: number): void {
    this.#takeUp(extension, number);
    if (!extension.due?.length) extension.finish();
  }

  began(extension: ModelExtension, listener: number, number: number): void {
    const call = `listener ${listener} of extension ${extension.index} got #${number}`;
    if (extension.called.has(call)) this.breach('at most once', `${call} again`);
    if (extension.running) this.breach('never two at a time in one extension', `${call} while one ran`);
    if (!extension.due && !extension.plan.gate) this.#takeUp(extension, number);
    if (extension.queue[0]?.number !== number || extension.due?.shift() !== listener)
      this.breach('one order for all', `${call} out of turn`);
    extension.called.add(call);
    extension.running = true;
  }

  ended(extension: ModelExtension): void {
    extension.running = false;
    if (!extension.due?.length) extension.finish();
  }

  /** The hub has nothing more to do, so whoever has an event waiting needs a reason of their own. */
  rest(): void {
    this.resting = true;
    const free = [...this.extensions.values()].filter((it) => !it.running && (it.due ?? this.#mayTake(it)));
    for (const extension of free) this.#skipIgnored(extension);
    for (const { index, plan, queue, due } of free) {
      const [head] = queue;
      if (!head) continue;
      const { gate } = plan;
      const shuts = (status: string | null): boolean =>
        gate?.needsSet ? status !== 'SET' : status === 'PENDING';
      if (due || !gate || !this.read(gate, head.number).statuses.some(shuts))
        this.breach('a gate holds up nobody else', `nothing holds extension ${index} at #${head.number}`);
      else if (free.some((other) => other.finished > head.number))
        this.reached.add('others pass a shut gate');
    }
  }

  #mayTake({ phase, stopped }: ModelExtension): boolean {
    return this.started && phase === 'open' && !stopped;
  }

  #skipIgnored(extension: ModelExtension): void {
    while (extension.queue[0] && extension.ignores(extension.queue[0])) extension.finish();
  }

  #takeUp(extension: ModelExtension, number: number): void {
    this.#skipIgnored(extension);
    const [head] = extension.queue;
    const took = `extension ${extension.index} took #${number}`;
    if (extension.running)
      this.breach('never two at a time in one extension', `${took} while a listener ran`);
    if (!this.#mayTake(extension)) this.breach('one order for all', `${took} while it was to take none`);
    if (head?.number === number) extension.due = extension.hearers(head);
    else this.breach('one order for all', `${took} in place of #${head?.number ?? 'none'}`);
  }

  #barrier(owner: ModelExtension, at: number): string[] {
    const isOwed = (event: ModelEvent): boolean =>
      event.number <= at && (this.resting || !owner.ignores(event));
    if (at === Infinity || owner.queue.some(isOwed)) return ['PENDING'];
    // In mid-delivery the owner may be about to finish, and a newcomer may yet have to pass an older event.
    return this.resting && owner.finished >= at ? ['SET'] : ['SET', 'PENDING'];
  }
}
