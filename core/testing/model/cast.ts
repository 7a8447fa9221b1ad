// Turns a scenario's extensions into real ones, which tell the model of every call that the hub makes.

import { ignore } from '../../contain.js';
import { EventSource, EventType } from '../../events/constants.js';
import type { Event } from '../../events/event.js';
import { Extension } from '../../extension/extension.js';
import { ModelExtension } from './hub-model.js';
import type { ScenarioExtension, ScenarioGate, ScenarioListener } from './scenario.js';
import { type Actor, nameOf, SOURCE, type Twin } from './twin.js';

/** What generated code throws on purpose. */
export const PLANNED = new Error('Thrown as the scenario planned.');

/** Listeners act and dawdle this many times in a scenario, so that every feedback loop ends. */
const FUEL = 40;

interface Script {
  readonly name: string;
  readonly begin: (extension: Extension) => void | Promise<void>;
}

class Scripted extends Extension {
  static next: Script;
  readonly #script = Scripted.next;
  readonly name = this.#script.name;

  override onRegistered(): void | Promise<void> {
    return this.#script.begin(this);
  }
}

export class Cast {
  /** The newest registration of each extension. One that has gone may still try to act. */
  readonly actors = new Map<number, Actor>();
  readonly #twin: Twin;
  readonly #wait: (label: string) => Promise<unknown>;
  #fuel = FUEL;

  constructor(twin: Twin, wait: (label: string) => Promise<unknown>) {
    this.#twin = twin;
    this.#wait = wait;
  }

  register(index: number, plan: ScenarioExtension): void {
    const { model } = this.#twin;
    if (model.extensions.has(index)) return;
    const twin = new ModelExtension(index, plan);
    model.join(twin);
    this.enrol(nameOf(index), (extension) => {
      const actor: Actor = { api: extension.api, model: twin, reserved: [] };
      const { gate, listeners, registration } = plan;
      this.actors.set(index, actor);
      if (gate) extension.readyForEvent = (event): boolean => this.#ask(actor, gate, event);
      listeners.forEach((listener, at) => {
        const source = listener.type === null ? EventSource.WILDCARD : SOURCE;
        actor.api.registerEventListener(listener.type ?? EventType.WILDCARD, source, (event) =>
          this.#hear(actor, listener, at, event),
        );
      });
      if (registration === 'scheduled')
        return this.#wait(`${extension.name} is registered`).then(() => model.enter(twin, 'open'));
      model.enter(twin, registration === 'sync' ? 'open' : 'gone');
      if (registration === 'throws') throw PLANNED;
      return undefined;
    });
  }

  /** Registers an extension on the real hub alone. */
  enrol(name: string, begin: Script['begin']): void {
    // A class for each registration would cost more than the rest of a scenario.
    Scripted.next = { name, begin };
    // A failure also reaches the error signal, where the run looks at it.
    this.#twin.hub.registerExtension(Scripted).catch(ignore);
  }

  unregister(index: number): void {
    const { model, requests } = this.#twin;
    const actor = this.actors.get(index);
    if (!actor || actor.model.phase === 'gone') return;
    if (actor.model.running) model.reached.add('an extension goes in mid-listener');
    actor.api.unregisterExtension();
    model.enter(actor.model, 'gone');
    requests.fail('ABORTED', ({ from }) => from === actor);
  }

  #ask(actor: Actor, gate: ScenarioGate, event: Event): boolean {
    const { model } = this.#twin;
    const status = this.#twin.read(gate, event, actor);
    if (gate.needsSet ? status === 'SET' : status !== 'PENDING') {
      if (actor.refused?.event === event) model.reached.add(`${actor.refused.by} opens`);
      model.admitted(actor.model, event.number ?? Infinity);
      return true;
    }
    const isSet = model.read({ ...gate, barrier: false }, event.number ?? null).statuses[0] === 'SET';
    actor.refused = { event, by: isSet ? 'a barrier' : 'a gate' };
    if (gate.throws) throw PLANNED;
    return false;
  }

  #hear(actor: Actor, { pace, action, throws }: ScenarioListener, at: number, event: Event): unknown {
    const { model } = this.#twin;
    model.began(actor.model, at, event.number ?? Infinity);
    const hasFuel = this.#fuel-- > 0;
    const end = (): void => {
      if (action && hasFuel) this.#twin.act(actor, action, event);
      model.ended(actor.model);
      if (throws && hasFuel) throw PLANNED;
    };
    if (pace === 'sync') {
      end();
      return undefined;
    }
    if (pace === 'microtask' || !hasFuel) return Promise.resolve().then(end);
    if (actor.model.queue.length > 1) model.reached.add('events wait behind an async listener');
    return this.#wait(`${nameOf(actor.model.index)} is done with #${event.number}`).then(end);
  }
}
