import { race, type Contender } from '../harness/race.js';
import type { Workload } from '../harness/workload.js';
import { Audience, type AudienceShape } from './audience.js';
import { emittery, eventemitter3, eventHub, rxjs, xstate, type BusFactory } from './buses.js';
import { BATCH } from './fixtures.js';

function delivery(title: string, shape: AudienceShape, peers: BusFactory[], atLeast: number): Workload {
  const enter = async (connect: BusFactory): Promise<Contender> => {
    const audience = new Audience(shape);
    const bus = await connect(audience.subscriptions);
    return { ...bus, batch: () => audience.play(bus) };
  };
  return async () => {
    const contenders = await Promise.all([eventHub, ...peers, eventemitter3].map(enter));
    return race({ title, unit: 'events', batchSize: BATCH, contenders, atLeast });
  };
}

export const fanOut = delivery(
  '10 extensions hear each event',
  { listeners: 10, types: 1 },
  [emittery, rxjs, xstate],
  1.25,
);

export const asyncFanOut = delivery(
  '10 extensions hear each event, async listeners',
  { listeners: 10, types: 1, async: true },
  [emittery, rxjs],
  1.75,
);

export const sparse = delivery(
  '100 extensions, one hears each event',
  { listeners: 100, types: 100 },
  [emittery, rxjs],
  2.5,
);
