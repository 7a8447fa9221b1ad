import { requireArgument } from '../../../core/toolkit/index.js';
import { hmac, KEY_PREFIX } from './hmac.js';
import { lvis } from './lvis.js';
import { messageFor, type Scheme, type Signer } from './scheme.js';

/** A request to be signed. */
export interface RequestToSign {
  /** `hmac` by default. */
  readonly scheme?: Scheme;
  /** The secret that both ends hold. */
  readonly token: string;
  /** The HTTP method. */
  readonly method: string;
  /** The absolute URL. */
  readonly url: string | URL;
  /** Exactly the bytes that will be sent. */
  readonly body?: Uint8Array;
  /** A webhook's id. With `hmac`, it adds the Standard Webhooks headers. */
  readonly id?: string;
  /** Epoch milliseconds: the present by default. */
  readonly now?: number;
}

/** Checks a scheme and its tokens. No message repeats either, in case they were swapped. */
export function signerFor(scheme: Scheme | undefined, tokens: readonly string[]): Signer {
  requireArgument([undefined, 'hmac', 'lvis'].includes(scheme), 'The scheme must be "hmac" or "lvis".');
  requireArgument(
    tokens.length > 0 && tokens.every((token) => typeof token === 'string' && token.trim() !== ''),
    'The token must be a non-empty string. If it comes from the environment, check that it is set.',
  );
  if (scheme === 'lvis') return lvis;
  // Node decodes anything as base64, and could be left with an empty key.
  requireArgument(
    tokens.every((token) => !token.startsWith(KEY_PREFIX) || /^whsec_[A-Za-z\d+/]{32,}={0,2}$/.test(token)),
    `A token that starts with "${KEY_PREFIX}" must go on with at least 24 bytes in base64.`,
  );
  return hmac;
}

/**
 * The headers that sign one request. A receiver accepts them once, so sign each attempt afresh.
 *
 * @throws `INVALID_ARGUMENT`, as a rejection.
 */
export function signRequest(request: RequestToSign): Promise<Record<string, string>> {
  return new Promise((resolve) => {
    const { scheme, token, method, url, body = new Uint8Array(), id, now = Date.now() } = request;
    requireArgument(URL.canParse(String(url)), 'The URL to sign must be absolute.');
    resolve(signerFor(scheme, [token]).sign(token, messageFor(method, url, body), now, id));
  });
}
