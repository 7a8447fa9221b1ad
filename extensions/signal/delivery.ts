import { HubError } from '../../core/index.js';
import {
  backoffDelay,
  fetchBytes,
  type HitFailure,
  type NetworkPorts,
  redactUrl,
} from '../../core/toolkit/index.js';
import type { Postback } from './postback.js';

const PASSING_STATUSES = [408, 503, 504];
const PASSING_CODES: readonly string[] = ['NETWORK_FAILED', 'NETWORK_TIMEOUT', 'POSTBACK_DEFERRED'];
const LONGEST_WAIT_MS = 30_000;

export async function send(ports: NetworkPorts, postback: Postback, signal?: AbortSignal): Promise<void> {
  const { url, body, contentType, timeoutMs } = postback;
  const { response } = await fetchBytes(ports, url, {
    ...(body ? { method: 'POST', body } : { method: 'GET' }),
    headers: contentType ? { 'Content-Type': contentType } : {},
    // A redirect would take the data to a host that the rule does not name.
    redirect: 'manual',
    timeoutMs,
    signal,
  });
  const { ok, status } = response;
  if (ok) return;
  // Browsers show a redirect as status 0.
  const answer = status < 400 ? "a redirect. Put the final address in the rule's URL" : `status ${status}`;
  throw new HubError(
    PASSING_STATUSES.includes(status) ? 'POSTBACK_DEFERRED' : 'POSTBACK_REJECTED',
    `The postback to ${redactUrl(url)} was answered with ${answer}.`,
  );
}

export function retryDelay({ error, failures }: HitFailure<Postback>): number | null {
  const mayPass = error instanceof HubError && PASSING_CODES.includes(error.code);
  return mayPass ? backoffDelay(failures, { maxMs: LONGEST_WAIT_MS, jitter: 0.2 }) : null;
}
