import { EventHub, Extension } from 'eventhub-runtime';
import { onTestFinished } from 'vitest';

export const webhook = (id) => ({ id, ts: 1, type: 'scored', payload: { id } });

/** Opens an outbox on a hub of its own. `service.reply` decides what happens to each attempt. */
export async function open(factory, hub = new EventHub({ logLevel: 'silent' })) {
  let api;
  class Owner extends Extension {
    name = 'com.example:scores';
    onRegistered() {
      api = this.api;
    }
  }
  await hub.registerExtensions([Owner]);
  onTestFinished(() => hub.shutdown());
  const errors = [];
  hub.on('error', ({ error }) => errors.push(error));
  const service = { tried: [], delivered: [], reply: () => undefined };
  const send = async ({ id }, signal) => {
    service.tried.push(id);
    await service.reply(id, signal);
    service.delivered.push(id);
  };
  const outbox = await factory({ api, name: 'com.example:scores', send });
  onTestFinished(() => outbox.close());
  const add = (...ids) => Promise.all(ids.map((id) => outbox.add(webhook(id))));
  return { hub, api, outbox, service, errors, add };
}

export function refuse() {
  throw new Error('HTTP 503');
}
