import { Event } from 'eventhub-runtime';
import { Configuration } from 'eventhub-runtime/configuration';
import { Rules } from 'eventhub-runtime/rules';
import { Signal } from 'eventhub-runtime/signal';
import { TestHub } from 'eventhub-runtime/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';

async function play(detail, value, type = 'pb') {
  const condition = { type: 'matcher', definition: { key: '~type', matcher: 'eq', values: ['shop'] } };
  const rules = { version: 1, rules: [{ condition, consequences: [{ id: 'RC1', type, detail }] }] };
  const hub = new TestHub();
  hub.network.on(/./, 'ok');
  const configuration = Configuration.with({ initial: { 'global.privacy': 'optedin' } });
  await hub.registerExtensions([configuration, Rules.with({ rules }), Signal]);
  hub.dispatch(new Event('Buy', 'shop', 'buy', { value }));
  await hub.settle();
  await hub.shutdown();
  return { calls: hub.network.calls, errors: hub.errors.map(({ error }) => error.message) };
}

it.each([
  ['{%value%}', 'https://b.example/'],
  ['https://{%value%}/x', 'b.example'],
  ['https://{%value%}a.example/x', 'b.example/'],
  ['https://a.example{%value%}', '@b.example'],
  ['https://a.example{%value%}', '.b.example'],
  ['https://a.example{%urlenc(value)%}', '.b.example'],
  ['https://a.example{%value%}', ':8443'],
])('refuses %s with %j, and says why', async (templateurl, value) => {
  for (const type of ['pb', 'pii']) {
    expect(await play({ templateurl }, value, type)).toEqual({
      calls: [],
      errors: [expect.stringContaining('a token would decide its host')],
    });
  }
});

it('lets a token give the path', async () => {
  const { calls } = await play({ templateurl: 'https://a.example{%value%}' }, '/x?to=@b.example');
  expect(calls.map(({ url }) => url)).toEqual(['https://a.example/x?to=@b.example']);
});

it.each(['a\r\nX-Admin: 1', 'a\nX-Admin: 1', 'a\u010aX-Admin: 1'])('adds no header for %j', async (value) => {
  expect(await play({ templateurl: 'https://a.example/', contenttype: 'text/{%value%}' }, value)).toEqual({
    calls: [],
    errors: [expect.stringContaining('"contenttype" must be one line')],
  });
});

it('sends to the written host or not at all, whatever the value', async () => {
  const pieces = fc.constantFrom(...'/ \\ @ . : ? # %2f 1 b.example .. 。'.split(' '), '\t', '\r\n', ' ');
  const templates = fc.constantFrom(
    'https://a.example{%value%}',
    'https://a.example/{%value%}',
    'https://{%value%}a.example/',
    '{%value%}https://a.example/',
  );
  let sent = 0;
  const property = fc.asyncProperty(
    templates,
    fc.array(pieces, { maxLength: 4 }),
    async (templateurl, value) => {
      const { calls, errors } = await play({ templateurl }, value.join(''));
      expect(calls.length + errors.length).toBe(1);
      for (const { url } of calls) expect(new URL(url).origin).toBe('https://a.example');
      sent += calls.length;
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
  expect(sent).toBeGreaterThan(20);
});
