// The events and the state through which others know this extension.

import { defineEvent, defineState, EventSource } from 'eventhub-runtime';

export const NAME = 'com.example.identity';
export const EVENT_TYPE = 'com.example.eventType.identity';

export const GetId = defineEvent<null, { id: string | null }>({
  name: 'Get ID',
  type: EVENT_TYPE,
  source: EventSource.REQUEST_IDENTITY,
});

export const SignIn = defineEvent<{ customerId: string }>({
  name: 'Sign in',
  type: EVENT_TYPE,
  source: EventSource.UPDATE_IDENTITY,
});

/** XDM's identity map: the visitor's ids, by namespace. */
export type IdentityMap = Partial<Record<'visitor' | 'customer', { id: string }[]>>;

/** The extension's XDM state. The map is empty while the visitor has opted out. */
export const IdentityState = defineState<{ identityMap: IdentityMap }>(NAME);
