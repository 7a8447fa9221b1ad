// Plays everybody who is not there: the app, the owners of states, servers, and those who answer requests.

import { HubError } from '../../errors.js';
import { EventSource } from '../../events/constants.js';
import { Event, labelOf } from '../../events/event.js';
import type { ExtensionApi } from '../../extension/api.js';
import type { SharedStateResolver } from '../../state/shared-state.js';
import { redactUrl } from '../../toolkit/fetch-bytes.js';
import type { FetchCall } from '../test-hub/scripted-fetch.js';
import type { Dependency } from './knowledge.js';
import { type EventExample, requireExample } from './options.js';
import { type FetchOutcome, plainState } from './scenarios.js';
import type { World } from './world.js';

interface OpenFetch extends FetchCall {
  readonly number: number;
  readonly answer: (reply: Response | Error) => void;
}

const stateOf = ({ owner, xdm }: Dependency): string => `the ${xdm ? 'XDM ' : ''}state of ${owner}`;
const show = (data: unknown): string => (data ? JSON.stringify(data) : 'no data');
const take = <T>(list: T[], which: number): T | undefined => list.splice(which % (list.length || 1), 1)[0];

export class Surroundings {
  /** The states that have been read in this scenario. */
  readonly wanted = new Set<Dependency>();
  readonly #world: World;
  readonly #owners = new Map<string, ExtensionApi>();
  readonly #versions = new Map<Dependency, SharedStateResolver[]>();
  #fetches: OpenFetch[] = [];
  readonly #requests: Event[] = [];

  constructor(world: World) {
    const { network } = world.hub;
    this.#world = world;
    network.on(/^/, (call: FetchCall) => {
      world.knowledge.fetches = true;
      return new Promise((answer) => this.#fetches.push({ ...call, answer, number: network.calls.length }));
    });
  }

  dispatch(example: EventExample): void {
    requireExample(example);
    const { type, source, name = type, data } = example;
    const event = new Event(name, type, source, data, {
      mask: example instanceof Event ? example.mask : null,
    });
    const title = name === type ? '' : `${labelOf(event)} `;
    this.#world.say(`The app dispatches ${title}(${type}, ${source}) with ${show(event.data)}.`);
    this.#world.hub.dispatch(event);
  }

  async standIn({ owner }: Dependency): Promise<ExtensionApi> {
    const api = this.#owners.get(owner.toLowerCase()) ?? (await this.#world.hub.standIn(owner));
    this.#owners.set(owner.toLowerCase(), api);
    return api;
  }

  async reserve(dependency: Dependency): Promise<void> {
    const api = await this.standIn(dependency);
    const resolver = dependency.xdm ? api.createPendingXDMSharedState() : api.createPendingSharedState();
    this.#world.say(`A new version of ${stateOf(dependency)} is pending.`);
    if (resolver) this.#versions.set(dependency, [...(this.#versions.get(dependency) ?? []), resolver]);
  }

  /** Resolves one of the pending versions or, if there is none, writes a new one. */
  async publish(dependency: Dependency, value: object | null, which = 0): Promise<void> {
    const { owner, xdm, shape } = dependency;
    if (!this.#world.isLearning && shape.misfit(value) !== undefined) {
      const fix = `Give values as states: { '${owner}': [value] }, or the real owner in "with".`;
      throw new HubError(
        'INVALID_ARGUMENT',
        `No value was found that fits the schema of ${stateOf(dependency)}. ${fix}`,
      );
    }
    const api = await this.standIn(dependency);
    const pending = this.#versions.get(dependency) ?? [];
    const resolver = take(pending, which);
    this.#versions.set(dependency, pending);
    this.#world.say(
      `T${stateOf(dependency).slice(1)} ${resolver ? 'resolves' : 'is set'} to ${show(value)}.`,
    );
    if (resolver) resolver.resolve(value);
    else if (xdm) api.createXDMSharedState(value);
    else api.createSharedState(value);
  }

  /** Sets one state that is read and unset, or pending. Says whether there was one. */
  async supplyState(): Promise<boolean> {
    const { knowledge, plan } = this.#world;
    const unset = knowledge.dependencies.filter((one) => this.wanted.has(one) && !this.#versions.has(one));
    const next = unset[0] ?? [...this.#versions].find(([, pending]) => pending.length)?.[0];
    if (next) await this.publish(next, plainState(next, knowledge, plan));
    return !!next;
  }

  /** Ends one open fetch. Says whether there was one. */
  endFetch(which: number, outcome: FetchOutcome, data: object): boolean {
    this.#fetches = this.#fetches.filter(({ init }) => !init.signal?.aborted);
    const open = take(this.#fetches, which);
    if (!open) return false;
    const endings: Record<FetchOutcome, [string, () => Response | Error]> = {
      json: [`is answered with ${show(data)}`, () => this.#jsonResponse(data)],
      offline: ['fails: the network is down', () => new TypeError('fetch failed')],
      error: ['is answered with status 500', () => Response.json({}, { status: 500 })],
      html: ['is answered with a page that is not JSON', () => new Response('<html>')],
    };
    const [text, reply] = endings[outcome];
    this.#world.say(`Fetch ${open.number} (${redactUrl(open.url)}) ${text}.`);
    open.answer(reply());
    return true;
  }

  expectRequest(request: Event): void {
    const { knowledge } = this.#world;
    if (!(request instanceof Event) || knowledge.channelsOf(request).length) return;
    knowledge.requests = true;
    this.#requests.push(request);
  }

  /** Answers one request that no real extension listens to. */
  respond(which: number, data: object | null): void {
    const request = take(this.#requests, which);
    if (!request) return;
    this.#world.say(`The request ${labelOf(request)} is answered with ${show(data)}.`);
    const options = { inResponseTo: request };
    this.#world.hub.dispatch(
      new Event('Response', request.type, EventSource.RESPONSE_CONTENT, data, options),
    );
  }

  #jsonResponse(data: object): Response {
    const { isLearning, knowledge } = this.#world;
    if (!isLearning) return Response.json(data);
    const spied = (): Response =>
      Object.assign(Response.json(data), {
        clone: spied,
        json: () => Promise.resolve(knowledge.replies.spy(data)),
      });
    return spied();
  }
}
