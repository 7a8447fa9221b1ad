import { readFileSync } from 'node:fs';
import { Event, EventHub } from 'eventhub-runtime';
import { Configuration, ConfigurationApi } from 'eventhub-runtime/configuration';
import { record, replay } from 'eventhub-runtime/testing';
import { describe, expect, it } from 'vitest';
import { answer, ask, cart, listening, recorded, shopping } from './support.js';

const fixture = readFileSync(new URL('fixtures/version-1.jsonl', import.meta.url));
const verdict = async (input, extensions, options = {}) =>
  (await replay(input, { extensions, ...options })).difference?.message ?? 'same';

describe('replay', () => {
  it('finds no difference in unchanged extensions, though ids differ and a minute passes', async () => {
    expect(await replay(fixture, { extensions: [cart()] })).toMatchObject({ ok: true, warnings: [] });
  });

  it('names the first field that differs', async () => {
    expect(await verdict(fixture, [cart(1)])).toBe(
      'At 0 ms, after event #2 "Add": cart set its state, but state.total was 5 in the recording, and is 6 in the replay.',
    );
  });

  it('reports what is missing, what is new and what throws', async () => {
    const Silent = listening('cart', () => undefined);
    const Broken = listening('cart', () => Promise.reject(new Error('no price')));
    expect(await verdict(fixture, [Silent])).toContain(
      'set its state in the recording, but not in the replay',
    );
    expect(await verdict(fixture, [Broken])).toContain(
      'failed in its listener with "no price" in the replay',
    );
    expect(await verdict(fixture, [])).toContain('Is it among the extensions');
    const quiet = await recorded([Silent], (hub) => hub.dispatch(ask('Add', { price: 1 })));
    expect(await verdict(quiet, [cart()])).toContain('in the replay, but not in the recording');
  });

  it('ignores the fields it is told to, and redacted ones', async () => {
    let serial = 0;
    const Serial = listening('serial', (api, event) => answer(api, event, { session: { id: serial++ } }));
    const text = await recorded([Serial], shopping);
    expect(await verdict(text, [Serial], { ignore: ['other.id'] })).toContain('data.session.id was 0');
    for (const field of ['id', 'session.id', /^sess/]) {
      expect(await verdict(text, [Serial], { ignore: [field] })).toBe('same');
    }
    expect(await verdict(await recorded([Serial], shopping, { redact: { keys: ['id'] } }), [Serial])).toBe(
      'same',
    );
  });

  it("gives the app's response to the request that a fresh extension makes", async () => {
    const Asker = listening('asker', async (api, event) => {
      const { data } = await api.request(new Event('Confirm', 'dialog', 'request'));
      api.createSharedState(data, event);
    });
    const text = await recorded([Asker], (hub) => {
      hub.registerEventListener('dialog', 'request', (event) => answer(hub, event, { sure: true }));
      hub.dispatch(ask('Buy'));
    });
    expect(text).toContain('"value":{"sure":true}');
    expect(await verdict(text, [Asker])).toBe('same');
  });

  it('runs listeners that await the clock', async () => {
    const slow = (ms) =>
      listening('slow', async (api, event) => {
        await new Promise((resolve) => api.clock.setTimeout(resolve, ms));
        answer(api, event, null);
      });
    const text = await recorded([slow(1000)], async (hub, clock) => {
      hub.dispatch(ask('Add'));
      await clock.advance(2000, () => new Promise(setImmediate));
    });
    expect(await verdict(text, [slow(1000)])).toBe('same');
    expect(await verdict(text, [slow(3000)])).toContain('but not in the replay');
  });

  it('registers and unregisters extensions when the app did', async () => {
    const text = await recorded([], async (hub) => {
      for (const step of [
        () => hub.registerExtension(cart()),
        () => hub.unregisterExtension('cart'),
        () => 0,
      ]) {
        hub.dispatch(ask('Add', { price: 1 }));
        await hub.idle();
        await step();
      }
    });
    expect(await verdict(text, [cart()])).toBe('same');
  });

  it('follows a run of Configuration on the real clock', async () => {
    const extensions = [Configuration.with({ initial: { size: 0 } })];
    const hub = new EventHub();
    const recorder = record(hub);
    await hub.registerExtensions(extensions);
    const configuration = new ConfigurationApi(hub);
    for (let size = 1; size < 30; size++) {
      configuration.updateConfiguration({ size });
      if (size % 3 === 0) await configuration.getConfiguration();
    }
    await hub.shutdown();
    expect(await verdict(recorder.text(), extensions)).toBe('same');
    expect(await verdict(recorder.text(), [Configuration.with({ initial: { size: 9 } })])).toContain(
      'size was 0',
    );
  });

  it('replays a recording that is cut off in any line, with a warning', async () => {
    const lines = String(fixture).trim().split('\n');
    for (let kept = 2; kept <= lines.length; kept++) {
      const result = await replay(lines.slice(0, kept).join('\n').slice(0, -3), { extensions: [cart()] });
      expect(result).toMatchObject({ difference: null, warnings: [expect.stringContaining('cut off')] });
    }
  });

  it('ends although an extension now loops for ever', async () => {
    const Looping = listening('cart', (api) => api.dispatch(ask('Again')));
    expect(await verdict(fixture, [Looping])).toContain('dispatched "Again"');
  });

  it('refuses a recording that began mid-run', async () => {
    const hub = new EventHub();
    await hub.registerExtensions([cart()]);
    const recorder = record(hub);
    await hub.shutdown();
    await expect(verdict(recorder.text(), [cart()])).rejects.toMatchObject({ code: 'INCOMPLETE_RECORDING' });
  });
});
