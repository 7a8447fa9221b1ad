// One request from start to end: its turn, a token, the exchange, and the retries that are safe.

import { type Clock, HubError } from '../../../core/index.js';
import { fetchBytes, type FetchResult, printable, sleep } from '../../../core/toolkit/index.js';
import { ReactorError } from '../errors.js';
import type { ActivitySubject, ReactorActivity } from './activity.js';
import type { HttpMethod, ReactorDocument } from './api.js';
import type { Settings } from './options.js';
import { RateLimiter } from './rate-limiter.js';
import { type Clean, documentIn, errorFor } from './replies.js';
import { type Failure, mayPass, readRetryAfter, retryDelay } from './retry.js';
import { createTokens } from './tokens.js';
import { originOf, withoutQuery } from './url.js';

export interface Exchange {
  readonly method: HttpMethod;
  /** Must be on the origin of `baseUrl`. */
  readonly url: string;
  readonly body?: string | FormData;
  readonly repeatable: boolean;
  readonly signal?: AbortSignal;
}

export interface Connection {
  readonly baseUrl: string;
  readonly clock: Clock;
  readonly clean: Clean;
  readonly report: (activity: ReactorActivity) => void;
  send(exchange: Exchange): Promise<ReactorDocument | null>;
}

const JSON_API = 'application/vnd.api+json';
const MAX_REPLY_BYTES = 100_000_000;

export function createConnection(settings: Settings, report: Connection['report']): Connection {
  const { baseUrl, clock, rateLimit } = settings;
  const tokens = createTokens(settings);
  const { clean } = tokens;
  const limiter = rateLimit ? new RateLimiter(rateLimit, clock) : undefined;
  // A 429 speaks for the whole client, so new requests wait it out too.
  let quietUntil = 0;

  async function awaitQuiet(subject: ActivitySubject, signal?: AbortSignal): Promise<void> {
    const quietMs = quietUntil - clock.now();
    if (quietMs > 0) {
      report({ ...subject, type: 'wait', delayMs: quietMs, reason: 'the service answered 429' });
      await sleep(clock, quietMs, signal);
    }
  }

  async function transmit(
    { method, url, body, signal }: Exchange,
    subject: ActivitySubject,
    token: string,
  ): Promise<FetchResult> {
    report({ ...subject, type: 'request' });
    const startedAt = clock.now();
    const result = await fetchBytes(settings, url, {
      method,
      body,
      signal,
      headers: {
        Authorization: `Bearer ${token}`,
        'x-api-key': settings.clientId,
        'x-gw-ims-org-id': settings.orgId,
        Accept: `${JSON_API};revision=1`,
        // A form brings its own type, which names its boundary.
        ...(typeof body === 'object' ? {} : { 'Content-Type': JSON_API }),
      },
      redirect: 'manual',
      timeoutMs: settings.timeout,
      maxBytes: MAX_REPLY_BYTES,
    });
    report({
      ...subject,
      type: 'response',
      status: result.response.status,
      durationMs: clock.now() - startedAt,
    });
    return result;
  }

  async function attempt(exchange: Exchange, subject: ActivitySubject): Promise<FetchResult | Failure> {
    let token: string | undefined;
    try {
      await limiter?.take(
        (delayMs) => report({ ...subject, type: 'wait', delayMs, reason: 'the rate limit' }),
        exchange.signal,
      );
      token = await tokens.get(exchange.signal);
      const result = await transmit(exchange, subject, token);
      if (result.response.ok) return result;
      if (result.response.status === 401) tokens.discard(token);
      const retryAfter = readRetryAfter(result.response, clock.now());
      return { error: errorFor(nameOf(subject), result, clean, retryAfter), sent: true, retryAfter };
    } catch (error) {
      if (!(error instanceof HubError)) throw error;
      const typed =
        error instanceof ReactorError ? error : new ReactorError(error.code, clean(error.message));
      return { error: typed, sent: token !== undefined };
    }
  }

  async function send(exchange: Exchange): Promise<ReactorDocument | null> {
    const { method, url, repeatable, signal } = exchange;
    const subject = { method, path: printable(withoutQuery(url).slice(originOf(url).length)) };
    let failures = 0;
    let renewed = false;
    let mayHaveActed = false;

    await awaitQuiet(subject, signal);
    for (;;) {
      const outcome = await attempt(exchange, subject);
      if ('response' in outcome) return documentIn(nameOf(subject), outcome);
      const { error, sent } = outcome;

      if (sent && error.status === 401 && !renewed) {
        renewed = true;
        continue;
      }
      // The try whose reply was lost did the deleting.
      if (mayHaveActed && method === 'DELETE' && error.status === 404) return null;
      if (!mayPass(error)) throw error;

      mayHaveActed ||= sent && error.status !== 429;
      if (mayHaveActed && !repeatable) {
        error.message += ' It may have taken effect, so it was not repeated: look before you send it again.';
        throw error;
      }
      const delayMs = retryDelay(outcome, ++failures, settings.retry);
      if (delayMs === null) throw error;
      if (error.status === 429) quietUntil = Math.max(quietUntil, clock.now() + delayMs);
      report({
        ...subject,
        type: 'retry',
        delayMs,
        reason: error.status ? `status ${error.status}` : error.message,
      });
      await sleep(clock, delayMs, signal);
    }
  }

  return { baseUrl, clock, clean, report, send };
}

const nameOf = ({ method, path }: ActivitySubject): string => `${method} ${path}`;
