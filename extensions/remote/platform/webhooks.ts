// Turns hub events into webhooks. Until the service has said what it wants, every candidate is stored, and
// the unwanted ones are dropped as they leave the outbox.

import { type Event, EventSource, EventType, type ExtensionApi } from '../../../core/index.js';
import { embeddedOutbox, type Outbox, type Webhook } from '../outbox/index.js';
import type { ServiceClient } from './client.js';
import type { RemoteService } from './contract.js';
import type { RemoteExtensionOptions } from './options.js';

// The bundled extensions' events carry configuration and identities, which a service must not get by asking.
const INTERNAL = /^(com\.adobe|eventhub)\./i;

export interface Webhooks {
  readonly outbox: Outbox;
  /** Applies a handshake's subscription, and lets delivery begin. */
  subscribe(subscription: RemoteService['subscription']): void;
}

export async function openWebhooks(
  api: ExtensionApi,
  client: ServiceClient,
  options: RemoteExtensionOptions,
): Promise<Webhooks> {
  const { name, outbox: open = embeddedOutbox(), toWebhook = plainWebhook } = options;
  let subscription: RemoteService['subscription'] | undefined;
  // The hub ignores the case of a type, and the service gets its own spelling.
  const wantedAs = (type: string): string | undefined =>
    subscription?.types.find((wanted) => wanted.toLowerCase() === type.toLowerCase());

  const send = async (webhook: Webhook, signal: AbortSignal | undefined): Promise<void> => {
    const type = wantedAs(webhook.type);
    if (!subscription || type === undefined) return;
    await client.post(subscription.path, { body: { ...webhook, type }, id: webhook.id, signal });
  };
  const outbox = await open({ api, name, send });

  api.registerEventListener(EventType.WILDCARD, EventSource.WILDCARD, (event) => {
    const webhook = toWebhook(event);
    if (!webhook || (subscription !== undefined && wantedAs(webhook.type) === undefined)) return undefined;
    return outbox.add({ id: event.id, ts: event.timestamp, type: webhook.type, payload: webhook.payload });
  });

  return {
    outbox,
    subscribe(next) {
      subscription = next;
      outbox.resume();
    },
  };
}

function plainWebhook({ type, data, responseId }: Event): Pick<Webhook, 'type' | 'payload'> | null {
  return responseId || INTERNAL.test(type) ? null : { type, payload: data ?? {} };
}
