// The same job in each library's own idiom: route events by type to listeners that read the payload.
import Emittery from 'emittery';
import { EventEmitter } from 'eventemitter3';
import { Event } from 'eventhub-runtime';
import { concatMap, EMPTY, filter, Subject } from 'rxjs';
import { createActor, fromCallback } from 'xstate';
import type { Contender } from '../harness/race.js';
import { payload, SOURCE, startHub, type Payload } from './fixtures.js';

export interface Subscription {
  readonly type: string;
  readonly listener: (data: Payload) => Promise<void> | undefined;
}

export interface Bus extends Omit<Contender, 'batch'> {
  send(type: string, n: number): void;
}

export type BusFactory = (subscriptions: readonly Subscription[]) => Bus | Promise<Bus>;

interface Message {
  readonly type: string;
  readonly data: Payload;
}

export const eventHub: BusFactory = async (subscriptions) => {
  const hub = await startHub(
    subscriptions.map(
      ({ type, listener }) =>
        (api) =>
          api.registerEventListener(type, SOURCE, (event) => listener(event.data as Payload)),
    ),
  );
  return {
    name: 'EventHub',
    role: 'ours',
    send: (type, n) => hub.dispatch(new Event('Bench', type, SOURCE, payload(n))),
    close: () => hub.shutdown(),
  };
};

// `emit` lets one listener's async calls overlap, which is less than the hub promises, and faster.
export const emittery: BusFactory = (subscriptions) => {
  const emitter = new Emittery<Record<string, Payload>>();
  for (const { type, listener } of subscriptions) emitter.on(type, listener);
  return { name: 'emittery', role: 'peer', send: (type, n) => void emitter.emit(type, payload(n)) };
};

// A synchronous listener costs RxJS no promise and no new observable.
export const rxjs: BusFactory = (subscriptions) => {
  const messages = new Subject<Message>();
  for (const { type, listener } of subscriptions) {
    messages
      .pipe(
        filter((message) => message.type === type),
        concatMap((message) => listener(message.data) ?? EMPTY),
      )
      .subscribe();
  }
  return { name: 'RxJS', role: 'peer', send: (type, n) => messages.next({ type, data: payload(n) }) };
};

// Events go straight to the actors, without the cost of a parent machine that forwards them.
export const xstate: BusFactory = (subscriptions) => {
  const actors = subscriptions.map(({ type, listener }) =>
    createActor(
      fromCallback<Message>(({ receive }) => {
        receive((message) => {
          if (message.type === type) void listener(message.data);
        });
      }),
    ).start(),
  );
  return {
    name: 'XState',
    role: 'peer',
    send(type, n) {
      const message = { type, data: payload(n) };
      for (const actor of actors) actor.send(message);
    },
  };
};

export const eventemitter3: BusFactory = (subscriptions) => {
  const emitter = new EventEmitter<string>();
  for (const { type, listener } of subscriptions) emitter.on(type, (data: Payload) => void listener(data));
  return { name: 'eventemitter3', role: 'floor', send: (type, n) => void emitter.emit(type, payload(n)) };
};
