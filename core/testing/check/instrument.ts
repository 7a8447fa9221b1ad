// Wraps an extension so that its code runs in its own ambient, and what it asks of its `api` is noted.

import { ignore } from '../../contain.js';
import type { EventDefinition } from '../../events/define-event.js';
import type { Event } from '../../events/event.js';
import { check } from '../../events/schema.js';
import type { EventListener, ExtensionApi } from '../../extension/api.js';
import { Extension, type ExtensionClass } from '../../extension/extension.js';
import { type Ambient, within } from './ambient.js';
import { GlobalTimers } from './global-timers.js';
import type { Shape } from './shape.js';
import type { World } from './world.js';

type Code = (...args: never[]) => unknown;

/** The event, with a spy for its data. It is frozen, so it cannot be the proxy's own target. */
function spyOn(event: Event, shape: Shape): Event {
  return new Proxy(Object.create(event) as Event, {
    get(_, key): unknown {
      const value: unknown = key === 'data' ? shape.spy(event.data) : Reflect.get(event, key);
      return typeof value === 'function' ? value.bind(event) : value;
    },
  });
}

export class Probe {
  readonly ambient: Ambient;
  instance: Extension | undefined;
  readonly #world: World;
  readonly #isSubject: boolean;

  constructor(world: World, isSubject: boolean) {
    const { clock, network } = world.hub;
    const threw = (how: string, error: unknown): void => {
      if (isSubject) world.faults.threw(how, error);
    };
    this.#world = world;
    this.#isSubject = isSubject;
    this.ambient = {
      fetch: network.fetch,
      now: () => clock.now(),
      random: () => world.random(),
      onRejection: (reason) => threw('left a rejected promise unhandled', reason),
      timers: new GlobalTimers(clock, (callback) => {
        try {
          within(this.ambient, callback);
        } catch (error) {
          threw('threw in a timer', error);
        }
      }),
    };
  }

  /** A class to register in place of `type`. */
  wrap(type: ExtensionClass): ExtensionClass {
    return new Proxy(type, {
      construct: (_, [api]: [ExtensionApi]) => {
        this.#watchListeners(api);
        this.#watchStates(api);
        this.#watchCalls(api);
        const instance = (this.instance = within(this.ambient, () => new type(api)));
        for (const method of ['onRegistered', 'onUnregistered', 'readyForEvent'] as const) {
          const code = Reflect.get(instance, method) as Code | undefined;
          if (!code || code === Reflect.get(Extension.prototype, method)) continue;
          Reflect.set(instance, method, this.#own(code.bind(instance)));
        }
        const name: unknown = instance.name;
        if (typeof name === 'string') this.#world.knowledge.names.add(name.toLowerCase());
        return instance;
      },
    });
  }

  #own<F extends Code>(code: F): F {
    if (typeof code !== 'function') return code;
    return ((...args) => within(this.ambient, () => code(...args))) as F;
  }

  #watchListeners(api: ExtensionApi): void {
    const { knowledge, isLearning } = this.#world;
    const listen = api.registerEventListener.bind(api) as (...args: unknown[]) => () => void;
    api.registerEventListener = (...args: unknown[]) => {
      const at = args.findIndex((arg) => typeof arg === 'function');
      if (at < 1) return listen(...args);
      const given = at === 1 ? args[0] : { type: args[0], source: args[1] };
      const { type, source, schema } = given as EventDefinition<unknown, unknown>;
      const hear = this.#own(args[at] as EventListener);
      const channel = knowledge.channel(type, source);
      const { shape } = channel;
      args[at] = isLearning ? (event: Event): unknown => hear(spyOn(event, shape)) : hear;
      channel.isOwn ||= this.#isSubject;
      if (schema) shape.schema = (data) => check(schema, data, type);
      if (isLearning) shape.misfit(shape.spy({}));
      return listen(...args);
    };
  }

  #watchStates(api: ExtensionApi): void {
    const { knowledge, isLearning, surroundings } = this.#world;
    for (const method of ['getSharedState', 'getXDMSharedState'] as const) {
      const read = api[method].bind(api);
      api[method] = (state, ...rest) => {
        const owner = typeof state === 'object' ? state.owner : state;
        if (typeof owner !== 'string') return read(state, ...rest);
        const dependency = knowledge.read(owner, method === 'getXDMSharedState');
        const { shape } = dependency;
        surroundings.wanted.add(dependency);
        if (typeof state === 'object') shape.schema = (data) => state.check(data as never);
        if (typeof state === 'object' && isLearning) shape.misfit(shape.spy({}));
        const result = read(state, ...rest);
        return isLearning && result ? { ...result, value: shape.spy(result.value) } : result;
      };
    }
    // A failure that the extension caught and reported is not a throw.
    api.reportError = ignore;
  }

  #watchCalls(api: ExtensionApi): void {
    const { knowledge, isLearning, surroundings } = this.#world;
    const { clock } = api;
    const original = { ...api };
    const asking = (event: Event): Event => {
      surroundings.expectRequest(event);
      return event;
    };
    Object.assign(api, {
      clock: {
        now: () => clock.now(),
        setTimeout: (callback, ms, options) => clock.setTimeout(this.#own(callback), ms, options),
        clearTimeout: (handle) => clock.clearTimeout(handle),
      },
      onClose: (handler) => original.onClose(this.#own(handler)),
      registerPreprocessor: (preprocessor) => original.registerPreprocessor(this.#own(preprocessor)),
      request: (event: Event, options?: object) => {
        const response = original.request(asking(event), options);
        return (isLearning ? response.then((reply) => spyOn(reply, knowledge.replies)) : response) as never;
      },
      dispatchEventWithResponseCallback: (event, timeout, callback) =>
        original.dispatchEventWithResponseCallback(asking(event), timeout, callback),
    } satisfies Partial<ExtensionApi>);
  }
}
