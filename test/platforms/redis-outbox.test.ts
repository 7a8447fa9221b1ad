import { randomUUID } from 'node:crypto';
import { inspect } from 'node:util';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { redisOutbox, redisSeenSignatures } from '../../dist/extensions/remote/index.js';
import { outboxContract, until } from '../remote/outbox/contract.js';
import { open, refuse, webhook } from '../remote/outbox/open.js';
import { startRedis } from './support/redis.js';

let redis;
beforeAll(async () => {
  redis = await startRedis();
});
afterAll(() => redis?.stop());

function newPlace(url = redis.url, prefix = randomUUID()) {
  return (options) => open(redisOutbox({ url, prefix, ...options }));
}

async function ownRedis() {
  const own = await startRedis();
  onTestFinished(() => own.stop());
  return own;
}

describe('redisOutbox', () => {
  outboxContract(newPlace);

  it('hands a webhook that is being retried to another instance on a pause, still first', async () => {
    const openHere = newPlace();
    const [first, second] = [await openHere({ retryDelayMs: 60_000 }), await openHere({ retryDelayMs: 0 })];
    first.service.reply = refuse;
    first.outbox.resume();
    await first.add('a');
    await until(() => first.service.tried.length === 1);
    second.outbox.resume();
    await second.add('b');
    first.outbox.pause();
    await until(() => second.service.delivered.length === 2);
    expect(second.service.delivered).toEqual(['a', 'b']);
  });

  it('reports an outage once, holds new webhooks through it and carries on', async () => {
    const own = await ownRedis();
    const { outbox, service, errors, add } = await newPlace(own.url)({});
    await add('a');
    await own.kill();
    await until(() => errors.length > 0);
    outbox.resume();
    const added = add('b', 'c');
    await expect(outbox.deadLetters()).rejects.toMatchObject({ code: 'REDIS_FAILED' });
    expect(errors.map(({ code }) => code)).toEqual(['REDIS_FAILED']);
    await own.start();
    await added;
    await until(() => service.delivered.length === 3);
    expect(service.delivered).toEqual(['a', 'b', 'c']);
  });

  it('closes during an outage, and says which webhooks were not stored', async () => {
    const own = await ownRedis();
    const { outbox, errors, add } = await newPlace(own.url)({});
    outbox.resume();
    await own.kill();
    await until(() => errors.length > 0);
    const added = add('a').catch((error) => error);
    await outbox.close();
    expect(await added).toMatchObject({ code: 'QUEUE_CLOSED' });
  });

  it('explains a wrong password without printing it', async () => {
    const error = await newPlace(redis.url.replace('correct', 'wrong'))({}).catch((caught) => caught);
    expect(error).toMatchObject({ code: 'REDIS_FAILED', message: expect.stringContaining('WRONGPASS') });
    expect(inspect(error, { depth: null })).not.toContain('horse');
  });

  it('writes and reads version 1 of its jobs, and keeps a later version untouched', async () => {
    const connection = new Redis(redis.url);
    onTestFinished(() => connection.disconnect());
    const queue = new Queue('webhooks.com.example%3Ascores', { connection, prefix: 'format' });
    const { outbox, service, errors, add } = await newPlace(redis.url, 'format')({});
    await add('a');
    expect((await queue.getWaiting())[0].data).toEqual({ version: 1, webhook: webhook('a'), failures: 0 });
    await queue.add('webhook', { version: 2 });
    await queue.add('webhook', { version: 1, webhook: webhook('b'), failures: 0 });
    outbox.resume();
    await until(() => service.delivered.length === 2);
    expect(errors[0].message).toContain('later release');
    expect((await queue.getFailed()).map(({ data }) => data)).toEqual([{ version: 2 }]);
  });
});

describe('redisSeenSignatures', () => {
  function seenOn(url) {
    const seen = redisSeenSignatures({ url });
    onTestFinished(() => seen.close());
    return seen;
  }

  it('accepts a signature at one instance only, until it expires', async () => {
    const instances = [seenOn(redis.url), seenOn(redis.url)];
    const answers = await Promise.all(instances.map((seen) => seen.add('long', 60_000)));
    expect(answers.toSorted()).toEqual([false, true]);
    await instances[0].add('short', 20);
    await until(() => instances[1].add('short', 20));
  });

  it('accepts nothing while Redis is away, and recovers', async () => {
    const own = await ownRedis();
    const [early, late] = [seenOn(own.url), seenOn(own.url)];
    await early.add('a', 60_000);
    await own.kill();
    for (const seen of [early, late]) {
      await expect(seen.add('b', 60_000)).rejects.toMatchObject({ code: 'REDIS_FAILED' });
    }
    await own.start();
    expect(await late.add('a', 60_000)).toBe(false);
    await until(() => early.add('b', 60_000).catch(() => false));
  });
});
