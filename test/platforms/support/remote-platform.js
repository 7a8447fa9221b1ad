// One instance of a platform. Dispatches its share of the events, and says when they are stored and sent.

import process from 'node:process';
import { Event, EventHub } from '../../../dist/core/index.js';
import { redisOutbox, RemoteExtension } from '../../../dist/extensions/remote/index.js';

const { from, count, url, baseUrl, token } = JSON.parse(process.argv[2]);
const say = (line) => process.stdout.write(`${line}\n`);
const shared = redisOutbox({ url, leaseMs: 2000, retryDelayMs: 500, attempts: 60 });
let stored = 0;

async function watched(context) {
  function send(webhook, signal) {
    say('sending');
    return context.send(webhook, signal);
  }
  const outbox = await shared({ ...context, send });
  async function add(webhook) {
    await outbox.add(webhook);
    if (++stored === count) say('stored');
  }
  return { ...outbox, add };
}

const hub = new EventHub();
await hub.registerExtensions([
  RemoteExtension.with({ name: 'scores', baseUrl, token, instance: { id: 'one' }, outbox: watched }),
]);
for (let number = 0; number < count; number++) {
  hub.dispatch(new Event('Scored', 'scored', 'game', { from, number }));
}
process.once('SIGTERM', () => hub.shutdown());
