// A webhook is written to its new place before it leaves the old one, so a crash can repeat it but not lose it.

import { HitQueue, messageOf } from '../../../core/toolkit/index.js';
import { DeadLetterStore } from './dead-letter-store.js';
import type { DeadLetter, Outbox, OutboxContext, OutboxFactory, OutboxOptions, Webhook } from './outbox.js';
import { droppedLetter, gaveUp, isWebhook, type Limits, limitsOf, outboxFull } from './policy.js';

/**
 * The default outbox, on the hub's storage. It serves one process, and outlives it if the storage does.
 *
 * @throws `INVALID_ARGUMENT` for a limit that is out of range.
 */
export function embeddedOutbox(options: OutboxOptions = {}): OutboxFactory {
  const limits = limitsOf(options);
  return (context) => open(context, limits);
}

async function open({ api, name, send }: OutboxContext, limits: Limits): Promise<Outbox> {
  const letters = await DeadLetterStore.open(api.storage);

  // A resent webhook may fail again before its old letter has been removed.
  let lastTurn: Promise<unknown> = Promise.resolve();
  function inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = lastTurn.then(work);
    lastTurn = result.catch(() => undefined);
    return result;
  }

  async function keep(letter: DeadLetter): Promise<void> {
    await letters.put(letter);
    api.reportError(gaveUp(name, letter));
    for (const id of letters.ids().slice(0, -limits.maxDeadLetters)) {
      await letters.remove(id);
      api.reportError(droppedLetter(name, id, limits));
    }
  }

  const queue = await HitQueue.open<Webhook>(api, {
    name: 'webhooks',
    maxHits: limits.maxPending,
    isHit: isWebhook,
    send: (webhook, { signal }) => send(webhook, signal),
    retry: ({ failures }) => (failures < limits.attempts ? limits.retryDelayMs : null),
    onGiveUp: ({ hit, error, failures }) =>
      inTurn(() =>
        keep({ webhook: hit, error: messageOf(error), attempts: failures, failedAt: api.clock.now() }),
      ),
  });

  async function add(webhook: Webhook): Promise<void> {
    if (queue.size >= limits.maxPending) throw outboxFull(name, limits);
    await queue.add(webhook);
  }

  async function read(ids: string[]): Promise<DeadLetter[]> {
    const found: DeadLetter[] = [];
    for (const id of ids) {
      const letter = await letters.get(id);
      if (letter) found.push(letter);
    }
    return found;
  }

  async function resend(id: string | undefined): Promise<number> {
    const chosen = await read(id === undefined ? letters.ids() : [id]);
    for (const { webhook } of chosen) {
      await add(webhook);
      await letters.remove(webhook.id);
    }
    return chosen.length;
  }

  return {
    add,
    pause: () => {
      queue.pause();
    },
    resume: () => {
      queue.resume();
    },
    deadLetters: () => inTurn(() => read(letters.ids())),
    resend: (id) => inTurn(() => resend(id)),
    close: async () => {
      await Promise.all([queue.close(), lastTurn]);
    },
  };
}
