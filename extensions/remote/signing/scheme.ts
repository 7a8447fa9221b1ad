import { timingSafeEqual } from 'node:crypto';

/** How requests are signed. `lvis` is weak, and only for peers that know nothing else. */
export type Scheme = 'hmac' | 'lvis';

/** The parts of a request that a signature can cover. */
export interface Message {
  readonly method: string;
  /** Path and query, still encoded. */
  readonly target: string;
  readonly body: Uint8Array;
}

/** What a request's headers say, before any of it is believed. */
export interface Claim {
  readonly signature: string;
  /** How long a copy of the request must be recognised. */
  readonly rememberMs: number;
  /** The signature that the holder of `token` would have sent. */
  expected(token: string, message: Message): string;
}

/** Both halves of a scheme. */
export interface Signer {
  sign(token: string, message: Message, now: number, webhookId?: string): Record<string, string>;
  /** Returns a sentence for the sender when the headers cannot be valid. */
  read(headers: Headers, now: number): Claim | string;
}

export function messageFor(method: string, url: string | URL, body: Uint8Array): Message {
  const { pathname, search } = new URL(url);
  return { method: method.toUpperCase(), target: pathname + search, body };
}

/** Takes the same time wherever the two differ. A signature's length is no secret. */
export function sameSignature(given: string, expected: string): boolean {
  const [left, right] = [Buffer.from(given), Buffer.from(expected)];
  return left.length === right.length && timingSafeEqual(left, right);
}
