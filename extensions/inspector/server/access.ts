// Who may have data: a caller with the key that is not a page of another origin.

import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

// Digests have one length, so the comparison does not give away the key's.
const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

export function hasKey(url: URL, key: string): boolean {
  return timingSafeEqual(digest(url.searchParams.get('key') ?? ''), digest(key));
}

export function isForeign({ headers }: IncomingMessage): boolean {
  const { host = '', origin = `http://${host}`, 'sec-fetch-site': site = 'none' } = headers;
  return origin !== `http://${host}` || (site !== 'none' && site !== 'same-origin');
}
