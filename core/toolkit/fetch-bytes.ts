import { HubError, messageOf } from '../errors.js';
import type { Clock } from '../ports/clock.js';
import type { Fetch } from '../ports/fetch.js';
import { printable } from '../text.js';
import { readBody } from './read-body.js';
import { whenAborted } from './when-aborted.js';

/** What a request needs. An extension's `api` fits. */
export interface NetworkPorts {
  /** Sends the request. */
  readonly fetch: Fetch;
  /** Times it. */
  readonly clock: Clock;
}

/** The options of `fetch`, and two limits. */
export interface FetchBytesOptions extends RequestInit {
  /** For the whole exchange, body included: 10,000 by default. */
  readonly timeoutMs?: number;
  /** The largest body accepted: 10,000,000 by default. */
  readonly maxBytes?: number;
}

/** A response of any status, read to its end. */
export interface FetchResult {
  /** Status and headers. Its body is used up. */
  readonly response: Response;
  /** The body. */
  readonly body: Uint8Array;
}

/** A URL fit for a log: printable, and without the user, password, query and fragment. */
export function redactUrl(url: string): string {
  return printable(url.replace(/\/\/[^/]*@/, '//').replace(/[?#][^]*/, ''));
}

/**
 * Fetches and reads a response within a time and a size, even if `fetch` ignores its signal.
 *
 * @throws `NETWORK_TIMEOUT`, `NETWORK_FAILED`, `TOO_LARGE` or `ABORTED`. An HTTP error status does not throw.
 */
export function fetchBytes(
  ports: NetworkPorts,
  url: string,
  options: FetchBytesOptions = {},
): Promise<FetchResult> {
  const { timeoutMs = 10_000, maxBytes = 10_000_000, signal, ...init } = options;
  const { fetch, clock } = ports;
  const failure = (code: string, what: string): HubError =>
    new HubError(code, `The request to ${redactUrl(url)} ${what}.`);
  if (signal?.aborted) return Promise.reject(failure('ABORTED', 'was aborted'));

  return new Promise((resolve, reject) => {
    const controller = typeof AbortController === 'function' ? new AbortController() : undefined;
    const release = (): void => {
      clock.clearTimeout(timer);
      stopWatching();
    };
    const fail = (code: string, what: string): void => {
      release();
      reject(failure(code, what));
      controller?.abort();
    };
    const onAbort = (): void => fail('ABORTED', 'was aborted');
    const timer = clock.setTimeout(
      () => fail('NETWORK_TIMEOUT', `timed out after ${timeoutMs} ms`),
      timeoutMs,
    );
    const stopWatching = whenAborted(signal, onAbort);

    const exchange = async (): Promise<void> => {
      const response = await fetch(url, { ...init, signal: controller?.signal });
      const bodiless = response.status === 304 || init.method?.toUpperCase() === 'HEAD';
      const body = bodiless ? new Uint8Array() : await readBody(response, maxBytes);
      release();
      resolve({ response, body });
    };
    exchange().catch((error: unknown) => {
      const tooLarge = error instanceof HubError && error.code === 'TOO_LARGE';
      if (tooLarge) fail('TOO_LARGE', `was answered with more than the limit of ${maxBytes} bytes`);
      else fail('NETWORK_FAILED', `failed: ${explain(error, url)}`);
    });
  });
}

// Node says only "fetch failed", and keeps the reason in `cause`. Either may repeat the URL, secrets and all.
function explain(error: unknown, url: string): string {
  const cause = (error as { cause?: unknown } | null | undefined)?.cause;
  const reason = (cause ? messageOf(cause) : '') || messageOf(error);
  return printable(reason.split(url).join(redactUrl(url))).replace(/\.$/, '');
}
