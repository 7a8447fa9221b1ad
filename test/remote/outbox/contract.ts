import { setTimeout as delay } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { refuse, webhook } from './open.js';

export const until = (condition) => vi.waitUntil(condition, { timeout: 20_000, interval: 5 });

/** What every outbox promises. `newPlace()` gives a function that opens outboxes on one fresh store. */
export function outboxContract(newPlace) {
  const deadIds = async (outbox) => (await outbox.deadLetters()).map((letter) => letter.webhook.id);

  it('holds webhooks until it is resumed, then delivers them in order', async () => {
    const { outbox, service, add } = await newPlace()({});
    await add('a', 'b', 'c');
    await delay(30);
    expect(service.tried).toEqual([]);
    outbox.resume();
    await until(() => service.delivered.length === 3);
    expect(service.tried).toEqual(['a', 'b', 'c']);
  });

  it('lets no webhook pass one that is being retried', async () => {
    const { outbox, service, add, errors } = await newPlace()({ retryDelayMs: 5 });
    service.reply = () => service.tried.length < 3 && refuse();
    outbox.resume();
    await add('a', 'b');
    await until(() => service.delivered.length === 2);
    expect(service.tried).toEqual(['a', 'a', 'a', 'b']);
    expect(errors).toEqual([]);
  });

  it('keeps a dead letter after five attempts, reports it and moves on', async () => {
    const { outbox, service, add, errors } = await newPlace()({ retryDelayMs: 0 });
    service.reply = (id) => id === 'a' && refuse();
    outbox.resume();
    await add('a', 'b');
    await until(() => service.delivered.length === 1);
    expect(service.tried).toEqual(['a', 'a', 'a', 'a', 'a', 'b']);
    expect(await outbox.deadLetters()).toEqual([
      { webhook: webhook('a'), error: 'HTTP 503', attempts: 5, failedAt: expect.any(Number) },
    ]);
    expect(errors.map(({ code }) => code)).toEqual(['WEBHOOK_UNDELIVERED']);
  });

  it('resends one dead letter or all, behind what is waiting, and only once', async () => {
    const { outbox, service, add, errors } = await newPlace()({ attempts: 1 });
    service.reply = refuse;
    outbox.resume();
    await add('a', 'b', 'c');
    await until(() => errors.length === 3);
    outbox.pause();
    service.reply = () => undefined;
    await add('d');
    expect(await outbox.resend('unknown')).toBe(0);
    expect(await outbox.resend('b')).toBe(1);
    const [first, second] = await Promise.all([outbox.resend(), outbox.resend()]);
    expect(first + second).toBe(2);
    outbox.resume();
    await until(() => service.delivered.length === 4);
    expect(service.delivered).toEqual(['d', 'b', 'a', 'c']);
    expect(await outbox.deadLetters()).toEqual([]);
  });

  it('gives a resent webhook all its attempts, and keeps it if they fail', async () => {
    const { outbox, service, add, errors } = await newPlace()({ attempts: 2, retryDelayMs: 0 });
    service.reply = refuse;
    outbox.resume();
    await add('a');
    await until(() => errors.length === 1);
    await outbox.resend();
    await until(() => errors.length === 2);
    expect(service.tried).toHaveLength(4);
    expect(await deadIds(outbox)).toEqual(['a']);
  });

  it('drops the oldest dead letter past its limit, and says which', async () => {
    const { outbox, service, add, errors } = await newPlace()({ attempts: 1, maxDeadLetters: 2 });
    service.reply = refuse;
    outbox.resume();
    await add('a', 'b', 'c');
    const dropped = await until(() => errors.find(({ code }) => code === 'DEAD_LETTER_DROPPED'));
    expect(dropped.message).toContain('"a"');
    expect(await deadIds(outbox)).toEqual(['b', 'c']);
  });

  it('refuses a new or resent webhook when full, and loses no dead letter by it', async () => {
    const { outbox, service, add, errors } = await newPlace()({ attempts: 1, maxPending: 2 });
    service.reply = refuse;
    outbox.resume();
    await add('a');
    await until(() => errors.length === 1);
    outbox.pause();
    await delay(10);
    await add('b', 'c');
    const full = { code: 'QUEUE_FULL', message: expect.stringContaining('maxPending') };
    await expect(add('d')).rejects.toMatchObject(full);
    await expect(outbox.resend()).rejects.toMatchObject(full);
    expect(await deadIds(outbox)).toEqual(['a']);
  });

  it('takes webhooks while the service hangs, and leaves them in order to the next run', async () => {
    const open = newPlace();
    const first = await open({ attempts: 1 });
    first.service.reply = (_, signal) => new Promise((_, reject) => (signal.onabort = reject));
    first.outbox.resume();
    await first.add('a');
    await until(() => first.service.tried.length === 1);
    await first.add('b');
    await first.outbox.close();
    await expect(first.add('c')).rejects.toMatchObject({ code: 'QUEUE_CLOSED' });

    const second = await open({});
    second.outbox.resume();
    await until(() => second.service.delivered.length === 2);
    expect(second.service.delivered).toEqual(['a', 'b']);
  });

  it('carries the count of attempts and the dead letters across restarts', async () => {
    const open = newPlace();
    const first = await open({ attempts: 2, retryDelayMs: 60_000 });
    first.service.reply = refuse;
    first.outbox.resume();
    await first.add('a');
    await until(() => first.service.tried.length === 1);
    await first.outbox.close();

    const second = await open({ attempts: 2, retryDelayMs: 0 });
    second.service.reply = refuse;
    second.outbox.resume();
    await until(() => second.errors.length === 1);
    expect(second.service.tried).toEqual(['a']);
    await second.outbox.close();
    expect(await deadIds((await open({})).outbox)).toEqual(['a']);
  });
}
