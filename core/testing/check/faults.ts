// Watches a hub's signals for what the extension under test does wrong, and keeps the first fault.

import { messageOf } from '../../errors.js';
import { type Event, labelOf } from '../../events/event.js';
import type { ErrorSignal } from '../../hub/signals.js';
import type { StateTrace, TraceRecord } from '../../hub/trace.js';
import type { World } from './world.js';

/** The ways in which an extension can fail {@link checkExtension}. */
export type FaultKind =
  'throw' | 'pending-state' | 'refused-write' | 'shut-gate' | 'feedback-loop' | 'timer-left' | 'invariant';

export interface Fault {
  readonly kind: FaultKind;
  /** Follows the extension's name. */
  readonly text: string;
  readonly cause?: unknown;
}

/** Events that one step may set off. */
const EVENT_BUDGET = 2500;

export class Faults {
  first: Fault | undefined;
  isLooping = false;
  /** The extension's unresolved versions. */
  readonly pending = new Map<string, { text: string; since: number }>();
  readonly #world: World;
  #spent = 0;

  constructor(world: World) {
    this.#world = world;
    world.hub.on('error', (signal) => this.#onError(signal));
    world.hub.on('trace', (record) => this.#onTrace(record));
  }

  add(kind: FaultKind, text: string, cause?: unknown): void {
    this.first ??= { kind, text, cause };
  }

  threw(how: string, error: unknown): void {
    this.add('throw', `${how}: ${messageOf(error)}`, error);
  }

  /** Called when something new comes from outside, or time has passed. */
  renewBudget(): void {
    this.#spent = 0;
  }

  #onError({ extension, phase, event, error }: ErrorSignal): void {
    const { name, knowledge } = this.#world;
    if (extension !== name) return;
    // The hub kept this data from the listener, which is the schema doing its job.
    const isMisfit =
      event && knowledge.channelsOf(event).some(({ shape }) => shape.misfit(event.data) !== undefined);
    if (phase === 'listener' && isMisfit && messageOf(error).includes('does not fit its schema')) return;
    const where = phase === 'background' ? 'a timer' : `its ${phase}`;
    this.threw(`threw in ${where}${event ? ` at ${labelOf(event)}` : ''}`, error);
  }

  #onTrace(record: TraceRecord): void {
    if (record.kind === 'dispatch') this.#spend(record.event);
    if (!('extension' in record) || record.extension !== this.#world.name) return;
    if (record.kind === 'state' || record.kind === 'refused') this.#onWrite(record);
    else if (record.kind === 'unregistered') this.pending.clear();
    else if (record.kind === 'timer-left') this.timerLeft('api.clock', record.ms);
  }

  timerLeft(kind: string, ms: number): void {
    this.add('timer-left', `left a timer after shutdown (${kind}, ${ms} ms). Clear it in onUnregistered.`);
  }

  #onWrite({ kind, status, version, xdm }: StateTrace): void {
    const { hub } = this.#world;
    const key = `${xdm} ${version}`;
    if (kind === 'state' && status === 'SET') return void this.pending.delete(key);
    const event = hub.events.find(({ number }) => number === version);
    const text = `${xdm ? 'XDM ' : ''}state${event ? ` at ${labelOf(event)}` : ''}`;
    if (kind === 'state') return void this.pending.set(key, { text, since: hub.clock.now() });
    this.add(
      'refused-write',
      `had a write refused: its ${text} came after a version as new or newer, and was lost. ` +
        'Write once at each event and in order, or reserve the version with createPendingSharedState.',
    );
  }

  #spend(event: Event): void {
    if (++this.#spent !== EVENT_BUDGET) return;
    const { hub } = this.#world;
    const labels = new Set([...hub.events.slice(-8), event].map(labelOf));
    this.isLooping = true;
    this.add(
      'feedback-loop',
      `is in a feedback loop: one step set off ${EVENT_BUDGET} events, repeating ${[...labels].join(', ')}. ` +
        'An extension also hears its own events and state changes.',
    );
    // Delivery runs in microtasks here, so nothing else would get a turn to stop it.
    void hub.shutdown();
  }
}
