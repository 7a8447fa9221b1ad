import { Event } from 'eventhub-runtime';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { failureOf, join, makeHub, ping, replyTo } from './support.js';

const answer = (event, api) => [1, 2].forEach((n) => api.dispatch(replyTo(event, { n })));

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

describe('a request', () => {
  it('resolves with the first response, and leaves no timer or abort listener', async () => {
    const { hub } = makeHub();
    await hub.start();
    await join(hub, 'a', { listener: answer });
    const signal = { addEventListener: vi.fn(), removeEventListener: vi.fn() };
    expect((await hub.request(ping(), { signal })).data).toEqual({ n: 1 });
    expect(vi.getTimerCount()).toBe(0);
    expect(signal.removeEventListener.mock.calls).toEqual(signal.addEventListener.mock.calls);
  });

  it('gets its own response each time the same event is sent', async () => {
    const { hub } = makeHub();
    await join(hub, 'a', { listener: answer });
    await hub.start();
    const event = ping();
    const [first, second] = await Promise.all([hub.request(event), hub.request(event)]);
    expect(first.responseId).toBe(event.id);
    expect(second.responseId).not.toBe(event.id);
  });

  it('waits 5 s by default, for ever if told, and exactly as long as a huge timeout says', async () => {
    const { hub } = makeHub();
    await hub.start();
    const ended = [];
    for (const timeout of [undefined, Infinity, 2 ** 32, 0]) {
      hub.request(ping(), { timeout }).catch(({ code }) => code === 'TIMEOUT' && ended.push(timeout));
    }
    await vi.advanceTimersByTimeAsync(4999);
    expect(ended).toEqual([0]);
    await vi.advanceTimersByTimeAsync(2 ** 32 - 5000);
    expect(ended).toEqual([0, undefined]);
    await vi.advanceTimersByTimeAsync(1);
    expect(ended).toEqual([0, undefined, 2 ** 32]);
  });

  it('traces why it failed', async () => {
    const { hub } = makeHub();
    const settled = [];
    hub.on('trace', (record) => record.kind === 'settled' && settled.push(record));
    hub.request(ping()).catch(() => undefined);
    await hub.shutdown();
    expect(settled).toMatchObject([{ response: null, failure: expect.stringContaining('shut down') }]);
  });

  it('can be aborted, and is not sent if it was aborted already', async () => {
    const { hub } = makeHub();
    const a = await join(hub, 'a');
    await hub.start();
    const controller = new AbortController();
    const sent = failureOf(hub.request(ping('sent'), { signal: controller.signal }));
    controller.abort('why');
    expect(await sent).toMatchObject({
      code: 'ABORTED',
      cause: 'why',
      message: expect.stringContaining('"sent"'),
    });
    await expect(hub.request(ping('unsent'), { signal: controller.signal })).rejects.toMatchObject({
      code: 'ABORTED',
    });
    await hub.idle();
    expect(a.heard).toEqual(['sent']);
  });

  it('ends when its own extension goes, and nobody else’s does', async () => {
    const { hub } = makeHub();
    const { api } = await join(hub, 'a');
    const own = failureOf(api.request(ping()));
    hub.request(ping('app')).catch(() => undefined);
    await hub.unregisterExtension('a');
    expect(await own).toMatchObject({
      code: 'ABORTED',
      message: '"Ping" got no response: a was unregistered.',
    });
    expect(hub.diagnose().requests).toMatchObject([{ event: { name: 'app' } }]);
  });

  it.each([[{ timeout: -1 }], [{ timeout: NaN }], [{ timeout: '5' }], [500]])(
    'rejects the options %j',
    async (bad) => {
      await expect(makeHub().hub.request(ping(), bad)).rejects.toMatchObject({
        code: 'INVALID_ARGUMENT',
        message: expect.stringContaining('timeout'),
      });
    },
  );
});

describe('dispatchEventWithResponseCallback', () => {
  it('calls back once, whether given an object or a function', async () => {
    const { hub } = makeHub();
    await join(hub, 'a', { listener: answer });
    await hub.start();
    const [callback, plain] = [{ call: vi.fn(), fail: vi.fn() }, vi.fn()];
    hub.dispatchEventWithResponseCallback(ping(), 100, callback);
    hub.dispatchEventWithResponseCallback(ping(), 100, plain);
    await hub.idle();
    await vi.advanceTimersByTimeAsync(200);
    expect(callback.call.mock.calls).toMatchObject([[{ data: { n: 1 } }]]);
    expect(plain.mock.calls).toMatchObject([[{ data: { n: 1 } }]]);
    expect(callback.fail).not.toHaveBeenCalled();
  });

  it('fails for a timeout or a bad event, never inside the call, and logs if it cannot', async () => {
    const { hub, logs } = makeHub();
    const codes = [];
    const callback = { call: vi.fn(), fail: ({ code }) => codes.push(code) };
    hub.dispatchEventWithResponseCallback(null, 100, callback);
    hub.dispatchEventWithResponseCallback(ping(), 100, callback);
    hub.dispatchEventWithResponseCallback(ping('Unwatched'), 100, vi.fn());
    expect(codes).toEqual([]);
    await vi.advanceTimersByTimeAsync(100);
    expect(codes).toEqual(['INVALID_ARGUMENT', 'TIMEOUT']);
    expect(logs).toEqual([expect.stringContaining('"Unwatched" timed out')]);
    expect(() => hub.dispatchEventWithResponseCallback(ping(), 1)).toThrow(/needs a call method/);
  });

  it('contains a callback that throws', async () => {
    const { hub, error } = makeHub();
    await join(hub, 'a', { listener: answer });
    await hub.start();
    const fail = () => JSON.parse('{');
    hub.dispatchEventWithResponseCallback(ping(), 100, { call: fail });
    hub.dispatchEventWithResponseCallback(new Event('a', 'b', 'c'), 100, { call() {}, fail });
    await hub.idle();
    await vi.advanceTimersByTimeAsync(100);
    expect(error.map(({ phase }) => phase)).toEqual(['callback', 'callback']);
  });
});
