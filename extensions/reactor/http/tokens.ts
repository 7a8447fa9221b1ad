// Owns the secret and the token. Both stay in closures, where neither JSON nor an inspector reaches.

import { HubError } from '../../../core/index.js';
import { fetchBytes, messageOf, printable, redactUrl, whenAborted } from '../../../core/toolkit/index.js';
import { AuthenticationError } from '../errors.js';
import { type AccessToken, fitsHeader, type Settings, type TokenProvider } from './options.js';
import { type Clean, describeErrors, isRedirect, jsonIn, serviceErrors } from './replies.js';
import { encodeQuery } from './url.js';

export interface Tokens {
  /** The current token. Callers that find none share one fetch. */
  get(signal?: AbortSignal): Promise<string>;
  /** Forgets a refused token, unless another caller has replaced it already. */
  discard(token: string): void;
  readonly clean: Clean;
}

const RENEW_EARLY_MS = 300_000;
const LONGEST_QUOTE = 500;
const REMEMBERED_TOKENS = 8;

const ADVICE = new Map([
  [
    'invalid_client',
    'Check "clientId" and "clientSecret". They must be an OAuth server-to-server credential; Adobe has retired JWT ones.',
  ],
  ['invalid_scope', 'Set "scopes" to those that the Adobe Developer Console lists for this credential.'],
]);

async function askIms(settings: Settings, clean: Clean): Promise<Partial<AccessToken>> {
  const { tokenUrl, clientId, clientSecret = '', scope, timeout } = settings;
  const { response, body } = await fetchBytes(settings, tokenUrl, {
    method: 'POST',
    headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
    body: encodeQuery({
      grant_type: 'client_credentials',
      client_id: clientId,
      client_secret: clientSecret,
      scope,
    }),
    redirect: 'manual',
    timeoutMs: timeout,
  }).catch((error: unknown) => {
    const cause = new HubError((error as HubError).code, clean(messageOf(error)));
    const advice = /certificate/i.test(cause.message)
      ? "Behind a proxy that inspects TLS, name the proxy's certificate in NODE_EXTRA_CA_CERTS."
      : 'Check "tokenUrl" and the network.';
    throw new AuthenticationError(`Could not get a token. ${cause.message} ${advice}`, { cause });
  });

  const json = jsonIn(body);
  if (response.ok) return { accessToken: json?.access_token as string, expiresIn: Number(json?.expires_in) };
  const errors = serviceErrors(json, clean);
  const advice = isRedirect(response)
    ? 'The secret is not sent after a redirect: check "tokenUrl".'
    : ADVICE.get(String(json?.error));
  throw new AuthenticationError(
    `Could not get a token: ${redactUrl(tokenUrl)} answered ${response.status}${describeErrors(errors)}. ${advice ?? ''}`.trim(),
    { status: response.status, errors },
  );
}

async function askProvider(
  provider: TokenProvider,
  renew: boolean,
  { clock, timeout }: Settings,
  clean: Clean,
): Promise<Partial<AccessToken>> {
  let timer: unknown;
  const late = new Promise<never>((_, reject) => {
    timer = clock.setTimeout(() => reject(new Error(`no answer in ${timeout} ms`)), timeout);
  });
  try {
    const token = await Promise.race([provider({ renew }), late]);
    return typeof token === 'string' ? { accessToken: token } : { ...token };
  } catch (error) {
    // Not kept as the cause: errors of HTTP libraries carry the whole request, credentials and all.
    throw new AuthenticationError(`The "tokenProvider" failed: ${clean(messageOf(error))}`);
  } finally {
    clock.clearTimeout(timer);
  }
}

/** Lets one caller stop waiting for a promise that others share. */
function unlessAborted<T>(shared: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return shared;
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(new HubError('ABORTED', 'The wait for a token was aborted.'));
    void shared.then(resolve, reject).then(whenAborted(signal, onAbort));
  });
}

export function createTokens(settings: Settings): Tokens {
  const { clock, clientSecret = '', tokenProvider } = settings;
  let current: { token: string; renewAt: number } | undefined;
  let fetching: Promise<string> | undefined;
  let refused = false;
  let issued: string[] = [];

  const clean: Clean = (text) => {
    const secrets = [clientSecret, encodeURIComponent(clientSecret), ...issued].filter(Boolean);
    const safe = secrets.reduce((rest, secret) => rest.split(secret).join('[redacted]'), text);
    return printable(safe.length > LONGEST_QUOTE ? `${safe.slice(0, LONGEST_QUOTE)}…` : safe);
  };

  const fetchToken = async (): Promise<string> => {
    const askedAt = clock.now();
    const { accessToken, expiresIn = 0 } = await (tokenProvider
      ? askProvider(tokenProvider, refused, settings, clean)
      : askIms(settings, clean));
    if (!fitsHeader(accessToken)) {
      throw new AuthenticationError(
        tokenProvider
          ? 'The "tokenProvider" must give a token, without "Bearer" or spaces, or { accessToken, expiresIn }.'
          : `${redactUrl(settings.tokenUrl)} answered without a usable "access_token". Check "tokenUrl".`,
      );
    }
    const lifeMs = expiresIn * 1000;
    const renewAt = lifeMs > 0 ? askedAt + Math.max(lifeMs - RENEW_EARLY_MS, lifeMs / 2) : Infinity;
    current = { token: accessToken, renewAt };
    issued = [accessToken, ...issued].slice(0, REMEMBERED_TOKENS);
    refused = false;
    return accessToken;
  };

  return {
    clean,
    get(signal) {
      if (signal?.aborted) return Promise.reject(new HubError('ABORTED', 'The request was aborted.'));
      if (current && clock.now() < current.renewAt) return Promise.resolve(current.token);
      fetching ??= fetchToken().finally(() => (fetching = undefined));
      return unlessAborted(fetching, signal);
    },
    discard(token) {
      if (current?.token !== token) return;
      current = undefined;
      refused = true;
    },
  };
}
