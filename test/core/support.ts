import { Event, EventHub, EventSource, EventType, Extension } from 'eventhub-runtime';
import { it, onTestFinished } from 'vitest';

/** For tests of sheer volume, which take too long on instrumented code to be run for each mutant. */
export const itAtScale = it.skipIf(process.env.STRYKER_MUTATOR_WORKER !== undefined);

export const ANY = [EventType.WILDCARD, EventSource.WILDCARD] as const;

export const ping = (name = 'Ping', data = null) => new Event(name, 'test', 'ping', data);
export const replyTo = (request, data = null) =>
  new Event('Pong', 'test', 'pong', data, { inResponseTo: request });
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
export const never = () => new Promise(() => undefined);

export function deferred() {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
}

/** A hub that keeps its log and signals, and is shut down after the test. */
export function makeHub(options = {}) {
  const seen = { logs: [], error: [], stall: [], overflow: [] };
  const levels = ['error', 'warn', 'info', 'debug', 'trace'];
  const logger = Object.fromEntries(
    levels.map((level) => [level, (line) => seen.logs.push(`${level}: ${line}`)]),
  );
  const hub = new EventHub({ logger, ...options });
  for (const signal of ['error', 'stall', 'overflow']) hub.on(signal, (value) => seen[signal].push(value));
  onTestFinished(() => hub.shutdown());
  return { hub, ...seen };
}

/** An extension class with these members. */
export function extension(name, members = {}) {
  class Sample extends Extension {
    name = name;
  }
  Object.assign(Sample.prototype, members);
  return Sample;
}

/** Registers an extension that notes the names of the pings it hears, and returns its api. */
export async function join(hub, name, { gate, listener, ...members } = {}) {
  const joined = { heard: [] };
  await hub.registerExtension(
    extension(name, {
      onRegistered() {
        joined.api = this.api;
        this.api.registerEventListener('test', 'ping', (event) => {
          joined.heard.push(event.name);
          return listener?.(event, this.api);
        });
      },
      ...(gate && {
        readyForEvent(event) {
          return gate(event, this.api);
        },
      }),
      ...members,
    }),
  );
  return joined;
}

/** A gate that waits for an owner's state to be set. */
export const waitsFor =
  (owner, barrier = false, resolution = 'ANY') =>
  (event, api) =>
    api.getSharedState(owner, event, barrier, resolution)?.status === 'SET';

export const failureOf = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected a rejection')),
    (error) => error,
  );

export function thrownBy(code) {
  try {
    code();
  } catch (error) {
    return error;
  }
  throw new Error('Expected a throw');
}
