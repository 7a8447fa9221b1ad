// A real hub beside its model. Each action is done to both, and their answers are compared.

import type { HubError } from '../../errors.js';
import { Event } from '../../events/event.js';
import type { ExtensionApi } from '../../extension/api.js';
import { EventHub } from '../../hub/event-hub.js';
import type { SharedStateResolver } from '../../state/shared-state.js';
import { VirtualClock } from '../virtual-clock.js';
import { HubModel, type ModelExtension } from './hub-model.js';
import { type ModelRequest, RequestModel } from './request-model.js';
import type { EventChoice, ScenarioAction, StateOperation, StateQuery } from './scenario.js';
import type { Version } from './state-model.js';

export const SOURCE = 'scenario';
export const nameOf = (index: number): string => `extension-${index}`;

/** One registration of an extension, on both sides. */
export interface Actor {
  readonly api: ExtensionApi;
  readonly model: ModelExtension;
  readonly reserved: { resolver: SharedStateResolver; version: Version }[];
  /** The last event that its gate refused, and why. */
  refused?: { event: Event; by: string };
}

const back = <T>(list: readonly T[], by: number): T | undefined => list[list.length - 1 - (by % list.length)];
const numberOf = (event: Event | null): number | null => event && (event.number ?? Infinity);

export class Twin {
  readonly clock = new VirtualClock();
  readonly hub = new EventHub({
    clock: this.clock,
    logLevel: 'silent',
    limits: { timeSliceMs: Infinity, registrationMs: Infinity },
  });
  readonly model = new HubModel();
  readonly requests = new RequestModel(this.model);
  /** Every event that an action dispatched. */
  readonly events: Event[] = [];
  readonly #asked: { event: Event; request: ModelRequest; controller: AbortController | undefined }[] = [];

  /** With no actor, the app does what it can of the action. */
  act(actor: Actor | undefined, action: ScenarioAction, inHand?: Event): void {
    if ('kind' in action) {
      if (actor) this.#write(actor, action, this.#choose(action.at, inHand));
      return;
    }
    const access = actor?.api ?? this.hub;
    switch (action[0]) {
      case 'dispatch': {
        const event = new Event('Event', action[1], SOURCE);
        access.dispatch(event);
        this.#sent(event, event.type);
        break;
      }
      case 'request':
        this.#request(actor, new Event('Request', action[1], SOURCE), action[2], action[3]);
        break;
      case 'respond': {
        const asked = back(this.#asked, action[1]);
        if (!asked) break;
        const event = new Event('Response', asked.event.type, SOURCE, null, { inResponseTo: asked.event });
        access.dispatch(event);
        const number = this.#sent(event, null);
        asked.request.response ??= number;
        break;
      }
      case 'read':
        this.read(action[1], this.#choose(action[2], inHand), actor);
        break;
      default:
        if (!actor || actor.model.phase === 'gone') break;
        actor.api[action[0]]();
        if (actor.model.stopped && action[0] === 'startEvents' && actor.model.queue.length)
          this.model.reached.add('a stopped extension resumes with a backlog');
        actor.model.stopped = action[0] === 'stopEvents';
    }
  }

  /** Returns the status that the real hub gave. */
  read(query: StateQuery, event: Event | null, reader?: Actor): string | null {
    const { owner, xdm, barrier, resolution } = query;
    const method = xdm ? 'getXDMSharedState' : 'getSharedState';
    const result = (reader?.api ?? this.hub)[method](nameOf(owner), event, barrier, resolution);
    const status = result?.status ?? null;
    const expected = this.model.read(query, numberOf(event));
    const value = result?.value ?? null;
    if (!expected.statuses.includes(status) || JSON.stringify(value) !== JSON.stringify(expected.value)) {
      this.model.breach(
        'a read at an event matches the model',
        `${JSON.stringify(query)} at #${numberOf(event)} gave ${JSON.stringify(result)}, not ${JSON.stringify(expected)}`,
      );
    }
    return status;
  }

  abort(requestsBack: number): void {
    const asked = back(this.#asked, requestsBack);
    if (!asked?.controller) return;
    asked.controller.abort('aborted by the scenario');
    this.requests.fail('ABORTED', (request) => request === asked.request);
  }

  #choose(at: EventChoice, inHand?: Event): Event | null {
    if (at === 'unsent') return new Event('Unsent', 'unsent', SOURCE);
    return at === null ? null : (back(inHand ? [...this.events, inHand] : this.events, at) ?? null);
  }

  #sent(event: Event, type: string | null): number {
    const number = this.model.dispatch(type);
    if (event.number !== number)
      this.model.breach('one order for all', `#${number} went as #${event.number}`);
    this.events.push(event);
    return number;
  }

  #request(actor: Actor | undefined, event: Event, timeout: number, form: 'promise' | 'callback'): void {
    const access = actor?.api ?? this.hub;
    const outcomes: ModelRequest['outcomes'] = [];
    const call = (response: Event): unknown => outcomes.push(response.number);
    const fail = (error: HubError): unknown => outcomes.push(error.code);
    // A promise would hide a second outcome, and a callback cannot be aborted.
    const controller = form === 'promise' ? new AbortController() : undefined;
    if (controller) access.request(event, { timeout, signal: controller.signal }).then(call, fail);
    else access.dispatchEventWithResponseCallback(event, timeout, { call, fail });
    const number = this.#sent(event, event.type);
    const request = { number, from: actor, deadline: this.clock.now() + timeout, outcomes };
    this.requests.all.push(request);
    this.#asked.push({ event, request, controller });
  }

  #write(actor: Actor, { kind, xdm, at, value }: StateOperation, event: Event | null): void {
    const { api, model: owner, reserved } = actor;
    const { model } = this;
    if (kind === 'resolve') {
      const pending = back(reserved, typeof at === 'number' ? at : 0);
      if (!pending) return;
      const { resolver, version } = pending;
      if (version.status === 'PENDING' && owner.state(xdm).versions.indexOf(version) > 0)
        model.reached.add('a pending version is resolved behind a newer one');
      resolver.resolve(value);
      model.resolve(owner, version, value);
      return;
    }
    const base = owner.state(xdm).read(Infinity, 'LAST_SET')?.value;
    const version = model.reserve(owner, xdm, numberOf(event));
    let accepted: boolean;
    if (kind === 'reserve') {
      const resolver = api[xdm ? 'createPendingXDMSharedState' : 'createPendingSharedState'](event);
      if (resolver && version) reserved.push({ resolver, version });
      accepted = !!resolver;
    } else {
      const merge = (draft: object): void => void Object.assign(draft, value);
      accepted =
        kind === 'set'
          ? api[xdm ? 'createXDMSharedState' : 'createSharedState'](value, event)
          : api[xdm ? 'updateXDMSharedState' : 'updateSharedState'](merge, event);
      if (version) model.resolve(owner, version, kind === 'set' ? value : { ...base, ...value });
    }
    model.reached.add(version ? `a write to the ${xdm ? 'XDM' : 'regular'} state` : 'a write is refused');
    if (accepted !== !!version) {
      const how = `a write at #${numberOf(event)} was ${accepted ? 'accepted' : 'refused'}`;
      model.breach('a read at an event matches the model', how);
    }
  }
}
