// The vendor's scheme: SHA-1 of token, path, query, body and salt, with nothing between them.

import { createHash, randomBytes } from 'node:crypto';
import type { Message, Signer } from './scheme.js';

// With no time in the signature, a copy is valid for ever. This is as long as we look out for one.
const REMEMBER_MS = 24 * 60 * 60 * 1000;
// Hex, base64 and UUIDs fit. A query or a JSON body, moved into the salt, does not.
const SALT = /^[\w+/=.:-]{1,256}$/;

function digest(token: string, { target, body }: Message, salt: string): string {
  return createHash('sha1').update(token).update(target).update(body).update(salt).digest('hex');
}

export const lvis: Signer = {
  sign(token, message) {
    const salt = randomBytes(16).toString('hex');
    return { 'x-lvis-salt': salt, 'x-lvis-signature': digest(token, message, salt) };
  },

  read(headers) {
    const salt = headers.get('x-lvis-salt');
    const signature = headers.get('x-lvis-signature');
    if (!salt || !signature)
      return 'Sign the request with the lvis scheme: X-LViS-Salt and X-LViS-Signature.';
    if (!SALT.test(salt)) return 'The salt must be up to 256 letters, digits or any of "_+/=.:-".';
    return {
      signature: signature.toLowerCase(),
      rememberMs: REMEMBER_MS,
      expected: (token, message) => digest(token, message, salt),
    };
  },
};
