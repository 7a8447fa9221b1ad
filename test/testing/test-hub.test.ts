import { Event } from 'eventhub-runtime';
import { TestHub } from 'eventhub-runtime/testing';
import { sleep } from 'eventhub-runtime/toolkit';
import { expect, it, vi } from 'vitest';

vi.mock('fast-check', () => {
  throw new Error('Cannot find package');
});

async function started() {
  const hub = new TestHub();
  const api = await hub.standIn('owner', { ready: true });
  await hub.start();
  return { hub, api };
}

it('a stand-in owns a state', async () => {
  const { hub, api } = await started();
  expect(hub.getSharedState('owner')).toEqual({ status: 'SET', value: { ready: true } });
  api.createPendingSharedState();
  expect(hub.getSharedState('owner').status).toBe('PENDING');
});

it('time passes for a listener that awaits the clock, and each event is awaited once', async () => {
  const { hub, api } = await started();
  const began = hub.clock.now();
  api.registerEventListener('job', 'start', async () => {
    await sleep(api.clock, 1000);
    api.dispatch(new Event('Done', 'job', 'done'));
  });
  hub.dispatch(new Event('One', 'job', 'start'));
  hub.dispatch(new Event('Two', 'job', 'start'));
  await hub.advance(999);
  expect(hub.eventsOf('job').map(({ name }) => name)).toEqual(['One', 'Two']);
  expect((await hub.waitForEvent({ source: 'done' })).timestamp).toBe(began + 1000);
  expect((await hub.waitForEvent({ source: 'done' })).timestamp).toBe(began + 2000);
  await expect(hub.waitForEvent({ source: 'done' })).rejects.toMatchObject({ code: 'TIMEOUT' });
});

it('the network answers by script, and refuses the rest', async () => {
  const { hub, api } = await started();
  hub.network.on(/\/a$/, { n: 1 }).on('http://127.0.0.1:9/a', new Error('down'), { times: 1 });
  await expect(api.fetch('http://127.0.0.1:9/a')).rejects.toThrow('down');
  expect(await (await api.fetch('http://127.0.0.1:9/a')).json()).toEqual({ n: 1 });
  await expect(api.fetch('http://127.0.0.1:9/b')).rejects.toMatchObject({ code: 'UNSCRIPTED_FETCH' });
  expect(hub.network.calls).toHaveLength(3);
});

it('a delayed reply comes on the clock, unless it is aborted', async () => {
  const { hub, api } = await started();
  hub.network.on(/slow/, 'late', { delay: 500 });
  const answered = vi.fn();
  void api.fetch('http://127.0.0.1:9/slow').then(answered);
  await hub.advance(499);
  expect(answered).not.toHaveBeenCalled();
  await hub.advance(1);
  expect(answered).toHaveBeenCalled();
  const aborted = expect(api.fetch('http://127.0.0.1:9/slow', { signal: api.signal })).rejects.toThrow(
    /abort/,
  );
  await hub.shutdown();
  await aborted;
  expect(hub.clock.timers).toEqual([]);
});

it('without fast-check, checkExtension gives the install command', async () => {
  const { checkExtension } = await import('eventhub-runtime/testing');
  await expect(checkExtension(class {})).rejects.toThrow('npm install --save-dev fast-check');
});
