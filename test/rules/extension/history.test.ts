import { memoryStorage } from 'eventhub-runtime';
import { EventHistory, historyHash, Rules, RulesApi } from 'eventhub-runtime/rules';
import { expect, it } from 'vitest';
import { codes, send, start, tap } from './support.js';

it.each([
  [{ key: 'value' }, 4007910315],
  [{ key: false }, 138493769],
  [{ key: 5.52 }, 1449854826],
  [{ key: 'value', number: 1234, UpperCase: 'abc', _underscore: 'score' }, 960895195],
  [{ key: 'value', blank: '', none: null }, 4007910315],
  [{ blank: '' }, 0],
])('hashes %j as Android does', (data, hash) => expect(historyHash(data)).toBe(hash));

it('hashes text as UTF-8', () => {
  const fnv = Buffer.from('a.0:é€😀').reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 2166136261);
  expect(historyHash({ a: ['é€😀'], b: 1 }, ['a.0'])).toBe(fnv >>> 0);
});

it('counts within inclusive bounds, and forgets what was recorded first', () => {
  const history = new EventHistory({ maxEntries: 3 });
  for (const time of [25, 30, 10, 20]) history.record({ a: 1 }, time);
  expect(history.query({ a: 1 })).toEqual({ count: 3, oldest: 10, newest: 30 });
  expect(history.query({ a: 1 }, 20, 30)).toEqual({ count: 2, oldest: 20, newest: 30 });
  expect(history.query({ a: 2 })).toEqual({ count: 0, oldest: null, newest: null });
});

it('keeps masked events over a restart', async () => {
  const first = await start([Rules]);
  await send(
    first,
    tap({ a: 1, b: 1 }, { mask: ['a'] }),
    tap({ a: 1, b: 2 }, { mask: ['a'] }),
    tap({ a: 1 }),
  );
  await first.shutdown();
  const second = await start([Rules], { storage: first.storage });
  expect((await new RulesApi(second).queryHistory({ a: 1 })).count).toBe(2);
});

it('does not overwrite history that it could not read', async () => {
  const storage = memoryStorage();
  const first = await start([Rules], { storage });
  await send(first, tap({ a: 1 }, { mask: ['a'] }));
  let failures = 1;
  const get = (key) => (failures-- > 0 ? Promise.reject(new Error('busy')) : storage.get(key));
  const second = await start([Rules], { storage: { ...storage, get } });
  await send(second, tap({ a: 1 }, { mask: ['a'] }));
  expect(codes(second)).toEqual(['STORAGE_FAILED']);
  expect((await new RulesApi(second).queryHistory({ a: 1 })).count).toBe(2);
});
