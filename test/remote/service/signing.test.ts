import { createHmac } from 'node:crypto';
import { memorySeenSignatures, signRequest } from 'eventhub-runtime/remote';
import { systemClock } from 'eventhub-runtime';
import { Webhook } from 'standardwebhooks';
import { describe, expect, it } from 'vitest';
import { PROJECT, service, signed, TOKEN } from './support.js';

// The last column is the status once the signature has passed: not every vector is a valid call.
const VECTORS = [
  [1, 'GET', `${PROJECT}/assets`, undefined, '8a8641997f2f3056a61e4a92c12b7decc94ffaaf', 200],
  [2, 'GET', '/p/p1/sessions/u1?service_id=demo', undefined, '539a11e9ec0b17b313af8d81228f2ebca0687cf1', 404],
  [3, 'POST', '/lvis', '{"id":"i1","name":"Dev"}', '889eb35f0e274b29f4e4e42d9d43f1162885e1a8', 200],
  [4, 'POST', '/lvis', '{"name":"café 日本"}', '91ec03889342c51ea0864e1ba9a2fd035806e5de', 400],
  [
    5,
    'GET',
    '/lvis/i1/projects/a%2Fb%20%C3%A9/assets',
    undefined,
    '36a3bff32052c5b20dd88e93968b94019edbf253',
    200,
  ],
  [6, 'POST', '/events_endpoint', undefined, '6c33dc9bf793f3e6f8d0ac19ceccfd077e3445c8', 400],
] as const;
const SALT = '0123456789abcdef0123456789abcde';
const lvis = (method: string, path: string, salt: string, signature: string, body?: string) =>
  new Request(`http://127.0.0.1${path}`, {
    method,
    body,
    headers: { 'X-LViS-Salt': salt, 'X-LViS-Signature': signature },
  });
const clockAt = (time: { now: number }) => ({ ...systemClock, now: () => time.now });

describe('lvis', () => {
  it.each(VECTORS)('accepts vector %i once', async (row, method, path, body, signature, expected) => {
    const { status } = service({ scheme: 'lvis' });
    expect(await status(lvis(method, path, `${SALT}0`, signature, body))).toBe(403);
    expect(await status(lvis(method, path, SALT + row, signature, body))).toBe(expected);
    expect(await status(lvis(method, path, SALT + row, signature, body))).toBe(403);
    expect(await status(lvis(method, path, SALT + row, signature.toUpperCase(), body))).toBe(403);
  });

  it('refuses a query that was moved into the salt', async () => {
    const moved = lvis('GET', '/p/p1/sessions/u1', `?service_id=demo${SALT}2`, VECTORS[1][4]);
    expect(await service({ scheme: 'lvis' }).status(moved)).toBe(403);
  });
});

describe.each(['hmac', 'lvis'] as const)('a service that uses %s', (scheme) => {
  it('refuses a missing, wrong or other-scheme signature before it parses the body', async () => {
    const { status } = service({ scheme });
    expect(await status(new Request('http://127.0.0.1/lvis', { method: 'POST', body: '{' }))).toBe(403);
    expect(await status(await signed('POST', '/lvis', '{', { scheme, token: 'other' }))).toBe(403);
    expect(
      await status(await signed('POST', '/lvis', '{', { scheme: scheme === 'hmac' ? 'lvis' : 'hmac' })),
    ).toBe(403);
    expect(await status(await signed('POST', '/lvis', '{', { scheme }))).toBe(400);
  });

  it('refuses a changed path, query or body, and still accepts the original', async () => {
    const { status } = service({ scheme });
    const original = await signed('POST', '/lvis', '{"id":"a"}', { scheme });
    const changed = (path: string, body: string) =>
      status(new Request(`http://127.0.0.1${path}`, { method: 'POST', headers: original.headers, body }));
    expect(await changed('/x/lvis', '{"id":"a"}')).toBe(403);
    expect(await changed('/lvis?x', '{"id":"a"}')).toBe(403);
    expect(await changed('/lvis', '{"id": "a"}')).toBe(403);
    expect(await status(original)).toBe(200);
  });

  it('accepts both tokens of a rotation, and one of two simultaneous copies', async () => {
    const { status } = service({ scheme, token: ['new', TOKEN] });
    for (const token of ['new', TOKEN]) {
      const request = await signed('GET', `${PROJECT}/tabs`, undefined, { scheme, token });
      expect((await Promise.all([status(request.clone()), status(request)])).sort()).toEqual([200, 403]);
    }
  });
});

describe('hmac', () => {
  it('signs as the manual says, method included', async () => {
    const seconds = String(Math.floor(Date.now() / 1000));
    const text = ['eventhub-v1', 'GET', `${PROJECT}/tabs?a=1`, seconds, SALT, ''].join('\n');
    const headers = {
      'X-EventHub-Timestamp': seconds,
      'X-EventHub-Nonce': SALT,
      'X-EventHub-Signature': `v1,${createHmac('sha256', TOKEN).update(text).digest('base64')}`,
    };
    const as = (method: string) =>
      service().status(new Request(`http://127.0.0.1${PROJECT}/tabs?a=1`, { method, headers }));
    expect([await as('GET'), await as('DELETE')]).toEqual([200, 403]);
  });

  it('allows 300 s either way, and remembers a signature for as long as it is valid', async () => {
    const time = { now: 1_700_000_000_000 };
    const { status } = service({ clock: clockAt(time) });
    const at = (s: number) => signed('GET', `${PROJECT}/tabs`, undefined, { now: time.now + s * 1000 });
    const statuses = await Promise.all([-301, -300, 300, 301].map(async (s) => status(await at(s))));
    expect(statuses).toEqual([403, 200, 200, 403]);
    const early = await at(300);
    expect(await status(early.clone())).toBe(200);
    time.now += 600_999;
    expect(await status(early)).toBe(403);
  });

  it('makes webhooks that the standardwebhooks package verifies', async () => {
    const key = `whsec_${Buffer.from('0123456789abcdef01234567').toString('base64')}`;
    const hook = {
      method: 'POST',
      url: 'http://127.0.0.1/events_endpoint',
      id: 'msg_1',
      body: Buffer.from('{"a":1}'),
    };
    const sign = (token: string, now?: number) => signRequest({ ...hook, token, now });
    expect((await sign(key, 1_700_000_000_000))['webhook-signature']).toBe(
      'v1,WUgAXU8H0NQ1/7M+TtMwKma2b74a3/TCgekiM3YUdN8=',
    );
    expect(new Webhook(key).verify(hook.body, await sign(key))).toEqual({ a: 1 });
    const headers = await sign(TOKEN);
    expect(new Webhook(TOKEN, { format: 'raw' }).verify(hook.body, headers)).toEqual({ a: 1 });
    expect(() => new Webhook(TOKEN, { format: 'raw' }).verify('{"a":2}', headers)).toThrow();
  });
});

describe('the record of seen signatures', () => {
  it('holds no more than its capacity, and forgets the oldest first', async () => {
    const seen = memorySeenSignatures({ capacity: 2 });
    const added = [];
    for (const key of 'abcbca') added.push(await seen.add(key, 60_000));
    expect(added).toEqual([true, true, true, false, false, true]);
  });

  it('counts a key that expired and came back as new', async () => {
    const time = { now: 0 };
    const seen = memorySeenSignatures({ capacity: 2, clock: clockAt(time) });
    await seen.add('a', 10);
    time.now = 10;
    expect([await seen.add('a', 10), await seen.add('b', 10), await seen.add('a', 10)]).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('lets nothing through while it is unavailable', async () => {
    const { call } = service({ seen: { add: () => Promise.reject(new Error('down')) } });
    expect(await call('GET', `${PROJECT}/tabs`)).toMatchObject({ status: 503 });
  });
});
