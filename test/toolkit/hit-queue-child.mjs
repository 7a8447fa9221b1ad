// Adds hits without end, and prints each one that the queue has acknowledged.
import { writeSync } from 'node:fs';
import process from 'node:process';
import { EventHub, Extension } from 'eventhub-runtime';
import { fileStorage } from 'eventhub-runtime/node';
import { HitQueue } from 'eventhub-runtime/toolkit';

let queue;
class Owner extends Extension {
  name = 'owner';
  async onRegistered() {
    queue = await HitQueue.open(this.api, { send: (hit) => writeSync(1, `sent ${hit}\n`) });
  }
}
await new EventHub({ storage: fileStorage(process.argv[2]) }).registerExtensions([Owner]);
const add = (hit) => queue.add(hit).then(() => writeSync(1, `added ${hit}\n`));
for (let hit = 0; ; hit += 3) {
  await Promise.all([add(hit), add(hit + 1), add(hit + 2)]);
  if (hit === 15) queue.resume();
}
