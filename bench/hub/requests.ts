// Emitters have no requests, so they get what their users write: a table of open ids, each with a timer.
import Emittery from 'emittery';
import { EventEmitter } from 'eventemitter3';
import { Event } from 'eventhub-runtime';
import { race, type Contender } from '../harness/race.js';
import type { Workload } from '../harness/workload.js';
import { BATCH, payload, SOURCE, startHub, TYPE, type Payload } from './fixtures.js';

const TIMEOUT_MS = 5000;

interface Reply {
  readonly data: Readonly<Record<string, unknown>> | null;
}

interface Envelope {
  readonly id: number;
  readonly data: Payload;
}

interface Emitter {
  on(name: string, listener: (envelope: Envelope) => void): unknown;
  emit(name: string, envelope: Envelope): unknown;
}

async function askBatch(ask: (n: number) => Promise<Reply>): Promise<void> {
  const replies = await Promise.all(Array.from({ length: BATCH }, (_, n) => ask(n)));
  if (replies.some(({ data }, n) => data?.n !== n + 1)) throw new Error('A request got the wrong response.');
}

async function overHub(): Promise<Contender> {
  const hub = await startHub([
    (api) =>
      api.registerEventListener(TYPE, SOURCE, (event) => {
        const answer = payload((event.data as Payload).n + 1);
        api.dispatch(new Event('Answer', TYPE, 'com.example.answer', answer, { inResponseTo: event }));
      }),
  ]);
  const ask = (n: number): Promise<Reply> =>
    hub.request(new Event('Ask', TYPE, SOURCE, payload(n)), { timeout: TIMEOUT_MS });
  return { name: 'EventHub', role: 'ours', batch: () => askBatch(ask), close: () => hub.shutdown() };
}

function overEmitter(name: string, role: Contender['role'], emitter: Emitter): Contender {
  const open = new Map<number, (reply: Reply) => void>();
  let nextId = 0;
  emitter.on('ask', ({ id, data }) => void emitter.emit('answer', { id, data: payload(data.n + 1) }));
  emitter.on('answer', (reply) => open.get(reply.id)?.(reply));

  const ask = (n: number): Promise<Reply> =>
    new Promise((resolve, reject) => {
      const id = nextId++;
      const timer = setTimeout(() => reject(new Error(`${name}: a request timed out.`)), TIMEOUT_MS);
      open.set(id, (reply) => {
        clearTimeout(timer);
        open.delete(id);
        resolve(reply);
      });
      emitter.emit('ask', { id, data: payload(n) });
    });
  return { name, role, batch: () => askBatch(ask) };
}

export const requests: Workload = async () =>
  race({
    title: 'Request round trips, each with a timeout',
    unit: 'requests',
    batchSize: BATCH,
    contenders: [
      await overHub(),
      overEmitter('emittery', 'peer', new Emittery<Record<string, Envelope>>()),
      overEmitter('eventemitter3', 'floor', new EventEmitter<string>()),
    ],
  });
