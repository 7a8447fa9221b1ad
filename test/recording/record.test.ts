import { readFileSync } from 'node:fs';
import { Event, EventHub, Extension } from 'eventhub-runtime';
import { readRecording, record, REDACTED } from 'eventhub-runtime/recording';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ask, cart, listening, recorded, shopping } from './support.js';

const fixture = readFileSync(new URL('fixtures/version-1.jsonl', import.meta.url), 'utf8');
const ofKind = (text, kind) => readRecording(text).entries.filter((entry) => entry.kind === kind);

function roundTrip(data, options?) {
  const hub = new EventHub({ logLevel: 'silent' });
  const recorder = record(hub, options);
  hub.dispatch(ask('Data', data));
  void hub.shutdown();
  return ofKind(recorder.text(), 'dispatch')[0].event.data;
}

describe('record', () => {
  it('still writes version 1 as the fixture has it', async () => {
    const steady = (text) => text.replace(/[\da-f-]{36}|"runtime":"[^"]*"|"version":"[^"]*"/g, '');
    expect(steady(await recorded([cart()], shopping))).toBe(steady(fixture));
  });

  it('keeps any data exactly, NaN and keys that look like its own tag included', () => {
    const key = fc.constantFrom('a', '$number', '$$number', '__proto__', '\n');
    const values = [fc.double(), fc.constantFrom(NaN, -0, -Infinity, 'NaN', null, '\ud800\r')];
    fc.assert(
      fc.property(fc.object({ key, values }), (data) => {
        expect(roundTrip(data)).toEqual(ask('Data', data).data);
      }),
      { seed: 1 },
    );
  });

  it('keeps gates, stalls with their diagnosis, and overflows', async () => {
    class Shut extends Extension {
      name = 'shut';
      readyForEvent = (event) => !!this.api.getSharedState('absent', event);
    }
    const scene = async (hub, clock) => {
      await hub.idle();
      for (let count = 0; count < 5; count++) hub.dispatch(ask('Add'));
      await clock.advance(20_000, () => hub.idle());
    };
    const text = await recorded([Shut], scene, { limits: { maxBacklog: 2 } });
    expect(ofKind(text, 'gated')[0]).toMatchObject({ extension: 'shut', number: 1 });
    expect(ofKind(text, 'overflow')[0].extension).toBe('shut');
    expect(ofKind(text, 'stall')[0].diagnosis.extensions[1].waitingFor[0].owner).toBe('absent');
  });

  it('redacts keys at any depth, in events, states and the errors that quote them', async () => {
    const Leaky = listening('leaky', (api, event) => {
      api.createSharedState(event.data, event);
      throw new Error(`Unknown user ${event.data.users[0].Email}`);
    });
    const data = { users: [{ Email: 'ann@example.com' }], authToken: { value: 'hunter2' }, price: 1 };
    const redact = { keys: ['email', /token/gi] };
    const text = await recorded([Leaky], (hub) => hub.dispatch(ask('Login', data)), { redact });
    expect(text).not.toMatch(/ann@|hunter2/);
    expect(ofKind(text, 'error')[0].message).toBe(`Unknown user ${REDACTED}`);
    expect(ofKind(text, 'state')[1].value).toEqual({
      users: [{ Email: REDACTED }],
      authToken: REDACTED,
      price: 1,
    });
  });

  it('redacts by a function, and hides the value if that throws', () => {
    const replace = (value, path) => (path[0] === 'card' ? value.number.slice(-4) : value);
    expect(roundTrip({ card: { number: '12345678' }, n: 1 }, { redact: { replace } })).toEqual({
      card: '5678',
      n: 1,
    });
    expect(roundTrip({ card: '12345678' }, { redact: { replace } })).toEqual({ card: REDACTED });
  });

  it.each([[['email']], [{ key: ['email'] }], [{ keys: 'email' }]])('refuses %j as a redaction', (redact) => {
    expect(() => record(new EventHub(), { redact })).toThrow(/redact takes/);
  });

  it('ends when write fails, and the hub carries on', async () => {
    const hub = new EventHub();
    const recorder = record(hub, { write: () => Promise.reject(new Error('disk full')) });
    await hub.registerExtensions([cart()]);
    expect(await hub.request(ask('Add', { price: 1 }))).toBeInstanceOf(Event);
    expect(recorder).toMatchObject({ active: false, error: { code: 'RECORDING_FAILED' } });
    await hub.shutdown();
  });

  it('ends at maxEntries, and says so', async () => {
    const { entries } = readRecording(await recorded([cart()], shopping, { maxEntries: 3 }));
    expect(entries.slice(3)).toEqual([{ t: 0, kind: 'end', reason: 'full' }]);
  });
});

describe('readRecording', () => {
  const clean = readRecording(fixture);

  it.each([
    ['a BOM', Buffer.from(`\uFEFF${fixture}`)],
    ['CRLF', fixture.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\uFEFF${fixture}`, 'utf16le')],
  ])('reads a file with %s like a clean one', (_, input) => {
    expect(readRecording(input)).toEqual(clean);
  });

  it.each(['utf8', 'utf16le'])('reports a line cut at any byte of %s, and reads the rest', (encoding) => {
    const lines = fixture.split('\n');
    const at = lines.findIndex((line) => line.includes('🛒'));
    const whole = Buffer.from(lines.slice(0, at + 1).join('\n'), encoding);
    for (let lost = 1; lost < Buffer.byteLength(lines[at], encoding); lost++) {
      const { entries, warnings } = readRecording(whole.subarray(0, -lost));
      expect(entries).toEqual(clean.entries.slice(0, at - 1));
      expect(warnings).toEqual([expect.stringContaining(`cut off in line ${at + 1}`)]);
    }
  });

  it('skips kinds that a later release added, and says so', () => {
    const { entries, warnings } = readRecording(`${fixture}{"t":1,"kind":"novel"}\n`);
    expect(entries).toEqual(clean.entries);
    expect(warnings[0]).toContain('1 skipped');
  });

  it.each([
    ['a later version', fixture.replace('"version":1', '"version":2'), /version 2.*Upgrade/],
    ['an empty file', '', /is empty/],
    ['another kind of file', '{"a":1}', /header line/],
    ['a broken line', fixture.replace('\n', '\n{\n'), /line 2: it is not a JSON object/],
    [
      'a missing field',
      fixture.replace('\n', '\n{"t":0,"kind":"dispatch","origin":null}\n'),
      /line 2.*"event"/,
    ],
    ['two recordings in one file', fixture + fixture, /second recording/],
  ])('refuses %s, and says why', (_, input, message) => {
    expect(() => readRecording(input)).toThrow(message);
  });
});
