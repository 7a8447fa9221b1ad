import { defineEvent, EventHub, Extension, HubError } from 'eventhub-runtime';
import { replyTo } from 'eventhub-runtime/toolkit';
import { describe, expect, it, onTestFinished } from 'vitest';

const Ask = defineEvent({ type: 'test', source: 'ask' });

async function askerOf(answer) {
  class Answering extends Extension {
    name = 'answering';
    onRegistered() {
      replyTo(this.api, Ask, ({ data }) => answer(data));
    }
  }
  const hub = new EventHub();
  onTestFinished(() => hub.shutdown());
  await hub.registerExtensions([Answering]);
  return async (data = {}) => (await hub.request(Ask.create(data))).data;
}

describe('replyTo', () => {
  it('answers a quick request while a slow one waits', async () => {
    let finish;
    const ask = await askerOf(({ slow }) => (slow ? new Promise((resolve) => (finish = resolve)) : 'quick'));
    const slow = ask({ slow: true });

    expect(await ask()).toEqual({ result: 'quick' });
    finish('slow');
    expect(await slow).toEqual({ result: 'slow' });
  });

  it.each([
    [new HubError('OUT_OF_STOCK', 'None left.'), 'OUT_OF_STOCK'],
    [new Error('None left.'), 'EXTENSION_FAILED'],
  ])('tells the caller the code and message of %s', async (error, code) => {
    const ask = await askerOf(() => Promise.reject(error));

    expect(await ask()).toEqual({ error: { code, message: 'None left.' } });
  });
});
