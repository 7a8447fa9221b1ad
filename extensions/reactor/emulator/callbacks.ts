import { setTimeout as delay } from 'node:timers/promises';
import { isLoopbackHost } from '../../../core/toolkit/index.js';
import { render } from './http/render.js';
import type { Row } from './model/row.js';
import type { Store } from './model/store.js';

const TIMEOUT_MS = 5000;

interface DeliveryOptions {
  readonly allowRemote: boolean;
  readonly retryMs: readonly number[];
}

/** Posts an audit event to each callback of its property that subscribes to it. */
export function deliverCallbacks(store: Store, event: Row, options: DeliveryOptions): void {
  for (const callback of event.one.property?.many('callbacks') ?? []) {
    const url = new URL(callback.text('url'));
    const subscribed = (callback.attributes.subscriptions as string[]).includes(event.text('type_of'));
    if (!subscribed || !(options.allowRemote || isLoopbackHost(url.hostname))) continue;
    void deliver(url, JSON.stringify({ data: render(store, event) }), options.retryMs, store.closed);
  }
}

async function deliver(
  url: URL,
  body: string,
  retryMs: readonly number[],
  closed: AbortSignal,
): Promise<void> {
  for (const wait of [0, ...retryMs]) {
    try {
      await delay(wait, undefined, { signal: closed });
      const response = await fetch(url, {
        method: 'POST',
        headers: { 'content-type': 'application/vnd.api+json' },
        body,
        // A redirect could lead off the machine.
        redirect: 'manual',
        signal: AbortSignal.any([closed, AbortSignal.timeout(TIMEOUT_MS)]),
      });
      await response.body?.cancel();
      if (response.status === 200 || response.status === 201) return;
    } catch {
      if (closed.aborted) return;
    }
  }
}
