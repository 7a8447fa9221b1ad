// Adds webhooks until it is killed, and prints each step. Every seventh is refused, and becomes a dead letter.

import { writeSync } from 'node:fs';
import process from 'node:process';
import { EventHub, Extension } from 'eventhub-runtime';
import { fileStorage } from 'eventhub-runtime/node';
import { embeddedOutbox } from 'eventhub-runtime/remote';

let api;
class Owner extends Extension {
  name = 'com.example:scores';
  onRegistered() {
    api = this.api;
  }
}
await new EventHub({ storage: fileStorage(process.argv[2]), logLevel: 'silent' }).registerExtensions([Owner]);

async function send({ id }) {
  if (Number(id) % 7 === 0) throw new Error('HTTP 503');
  writeSync(1, `sent ${id}\n`);
}
const outbox = await embeddedOutbox({ attempts: 1 })({ api, name: 'com.example:scores', send });
outbox.resume();
for (let next = 0; next < 10_000; next += 5) {
  const ids = [0, 1, 2, 3, 4].map((step) => String(next + step));
  await Promise.all(
    ids.map(async (id) => {
      await outbox.add({ id, ts: 1, type: 'scored', payload: {} });
      writeSync(1, `added ${id}\n`);
    }),
  );
}
