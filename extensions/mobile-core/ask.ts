// Android's getters take a callback and React Native's return a promise. Each of ours does either.

import type { Event, HubAccess, HubError } from '../../core/index.js';

/**
 * Gets a getter's value, like Android's `AdobeCallback` and `AdobeCallbackWithError`. Without `fail`, an error
 * is logged and nothing is called.
 */
export type AdobeCallback<T> =
  | ((value: T) => unknown)
  | {
      /** The value. */
      call(value: T): unknown;
      /** Why there is none. */
      fail?(error: HubError): unknown;
    };

const GETTER_TIMEOUT_MS = 5000;

export function ask<T>(
  hub: HubAccess,
  request: Event,
  read: (response: Event) => T,
  callback?: AdobeCallback<T>,
): Promise<T> | undefined {
  if (!callback) return hub.request(request, { timeout: GETTER_TIMEOUT_MS }).then(read);
  const handlers = typeof callback === 'function' ? { call: callback } : callback;
  hub.dispatchEventWithResponseCallback(request, GETTER_TIMEOUT_MS, {
    call: (response: Event) => handlers.call(read(response)),
    fail: handlers.fail?.bind(handlers),
  });
  return undefined;
}
