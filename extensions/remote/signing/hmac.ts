// Our scheme. Standard Webhooks covers neither method nor path, so a webhook carries its headers
// beside ours, for other people's verifiers, and we never accept them in place of ours.

import { createHmac, randomBytes } from 'node:crypto';
import { requireArgument } from '../../../core/toolkit/index.js';
import type { Message, Signer } from './scheme.js';

const TOLERANCE_S = 300;
export const KEY_PREFIX = 'whsec_';

function mac(token: string, head: string, body: Uint8Array): string {
  const key = token.startsWith(KEY_PREFIX) ? Buffer.from(token.slice(KEY_PREFIX.length), 'base64') : token;
  return `v1,${createHmac('sha256', key).update(head).update(body).digest('base64')}`;
}

// No field before the body can hold a line feed, so bytes cannot move from one to the next.
function requestMac(token: string, message: Message, seconds: string, nonce: string): string {
  return mac(
    token,
    `eventhub-v1\n${message.method}\n${message.target}\n${seconds}\n${nonce}\n`,
    message.body,
  );
}

function standardHeaders(
  token: string,
  id: string,
  seconds: string,
  body: Uint8Array,
): Record<string, string> {
  requireArgument(/^[!-\-/-~]+$/.test(id), 'A webhook id must be visible ASCII with no full stop.');
  return {
    'webhook-id': id,
    'webhook-timestamp': seconds,
    'webhook-signature': mac(token, `${id}.${seconds}.`, body),
  };
}

export const hmac: Signer = {
  sign(token, message, now, webhookId) {
    const seconds = String(Math.floor(now / 1000));
    const nonce = randomBytes(16).toString('hex');
    return {
      'x-eventhub-timestamp': seconds,
      'x-eventhub-nonce': nonce,
      'x-eventhub-signature': requestMac(token, message, seconds, nonce),
      ...(webhookId === undefined ? {} : standardHeaders(token, webhookId, seconds, message.body)),
    };
  },

  read(headers, now) {
    const seconds = headers.get('x-eventhub-timestamp');
    const nonce = headers.get('x-eventhub-nonce');
    const signature = headers.get('x-eventhub-signature');
    if (!seconds || !nonce || !signature) {
      return 'Sign the request with the hmac scheme: X-EventHub-Timestamp, X-EventHub-Nonce and X-EventHub-Signature.';
    }
    if (!/^[\w-]{16,128}$/.test(nonce)) return 'The nonce must be 16 to 128 letters, digits, "_" or "-".';
    const age = Math.floor(now / 1000) - Number(seconds);
    if (!/^\d+$/.test(seconds) || Math.abs(age) > TOLERANCE_S) {
      return `The timestamp must be in epoch seconds and within ${TOLERANCE_S} s of now. Check both clocks.`;
    }
    return {
      signature,
      rememberMs: (TOLERANCE_S - age + 1) * 1000,
      expected: (token, message) => requestMac(token, message, seconds, nonce),
    };
  },
};
