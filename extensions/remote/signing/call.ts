import { HubError } from '../../../core/index.js';
import {
  fetchBytes,
  type FetchResult,
  isLoopbackHost,
  type NetworkPorts,
  redactUrl,
  requireArgument,
} from '../../../core/toolkit/index.js';
import { CALL_TIMEOUT_MS, CONTENT_TYPE, MAX_BODY_BYTES } from '../protocol.js';
import { type RequestToSign, signRequest } from './sign.js';

export interface SignedCall extends Omit<RequestToSign, 'now'> {
  readonly signal?: AbortSignal;
}

/** Parses a peer's URL. Signatures hide nothing, so plain http must not leave the machine. */
export function requireSecureUrl(url: string | URL, what = 'The URL'): URL {
  requireArgument(URL.canParse(String(url)), `${what} must be absolute, such as https://example.com.`);
  const parsed = new URL(url);
  requireArgument(!parsed.username && !parsed.password, `${what} must hold no user or password.`);
  requireArgument(
    parsed.protocol === 'https:' || (parsed.protocol === 'http:' && isLoopbackHost(parsed.hostname)),
    `${what} must use https. Plain http is allowed only on loopback.`,
  );
  return parsed;
}

/**
 * The one way that either end calls the other. An error status is returned, not thrown.
 *
 * @throws `REDIRECT_REFUSED`, `INVALID_ARGUMENT`, or what `fetchBytes` throws.
 */
export async function signedCall(ports: NetworkPorts, call: SignedCall): Promise<FetchResult> {
  const { method, body, signal } = call;
  const url = requireSecureUrl(call.url).href;
  if (body && body.length > MAX_BODY_BYTES) {
    throw new HubError(
      'TOO_LARGE',
      `The body for ${redactUrl(url)} is larger than the limit of ${MAX_BODY_BYTES} bytes. Send less.`,
    );
  }
  const signature = await signRequest({ ...call, url, now: ports.clock.now() });
  const result = await fetchBytes(ports, url, {
    method,
    signal,
    body: body?.length ? body : undefined,
    headers: { ...signature, ...(body?.length ? { 'content-type': CONTENT_TYPE } : {}) },
    redirect: 'manual',
    timeoutMs: CALL_TIMEOUT_MS,
    maxBytes: MAX_BODY_BYTES,
  });
  const { status } = result.response;
  if (status >= 300 && status < 400) {
    throw new HubError(
      'REDIRECT_REFUSED',
      `The request to ${redactUrl(url)} was answered with a redirect (${status}), which is never followed. ` +
        'Configure the final URL.',
    );
  }
  return result;
}
