// From a consequence's detail to a request that is safe to send. Whatever `fetch` would refuse is refused
// here, since in the queue it would look like a lost connection and hold up the rest for ever.

import { HubError } from '../../core/index.js';
import { isLoopbackHost, isRecord, quote, redactUrl } from '../../core/toolkit/index.js';

export interface Postback {
  readonly url: string;
  readonly body: string;
  readonly contentType: string;
  readonly timeoutMs: number;
}

const DEFAULT_TIMEOUT_S = 2;
const LONGEST_TIMEOUT_S = 60;
const MOST_CHARACTERS = 1_000_000;

// No user, backslash or escape, on which URL parsers disagree.
const ORIGIN = /^(https?):\/\/([\w.\u00a1-\uffff-]+|\[[\da-f:.]+\])(?::\d{1,5})?(?=[/?#]|$)/i;
const HEADER_VALUE = /^[ -~]*$/;
const CONTROL_OR_SPACE = /[^!-~\u0080-\uffff]/g;

export const isPostback = (value: unknown): value is Postback =>
  isRecord(value) &&
  typeof value.timeoutMs === 'number' &&
  [value.url, value.body, value.contentType].every((text) => typeof text === 'string');

function parses(url: string): boolean {
  try {
    return typeof URL !== 'function' || Boolean(new URL(url));
  } catch {
    return false;
  }
}

/** @throws `POSTBACK_REFUSED`, with the cause. */
export function postbackOf(id: string, detail: Readonly<Record<string, unknown>>): Postback {
  const refusal = (cause: string): HubError =>
    new HubError('POSTBACK_REFUSED', `The postback ${quote(id)} was not sent: ${cause}.`);
  const text = (key: string): string => {
    const value = detail[key] ?? '';
    if (typeof value !== 'string') throw refusal(`its "${key}" must be text`);
    if (value.length > MOST_CHARACTERS) throw refusal(`its "${key}" has over ${MOST_CHARACTERS} characters`);
    return value;
  };

  if (text('refused')) throw refusal(quote(text('refused')).slice(1, -1));
  const url = text('templateurl').trim().replace(CONTROL_OR_SPACE, encodeURIComponent);
  if (!url) throw refusal('it has no "templateurl"');
  const [, scheme, host] = ORIGIN.exec(url) ?? [];
  if (!scheme || !host || !parses(url)) {
    throw refusal('its "templateurl" must start with https:// and a host, with no user or password');
  }
  if (scheme.toLowerCase() === 'http' && !isLoopbackHost(host)) {
    throw refusal(`${redactUrl(url)} must use https, as http is only for this machine`);
  }
  const contentType = text('contenttype');
  if (!HEADER_VALUE.test(contentType)) throw refusal('its "contenttype" must be one line of ASCII');

  const timeout = Number(detail.timeout);
  const seconds = timeout > 0 ? Math.min(timeout, LONGEST_TIMEOUT_S) : DEFAULT_TIMEOUT_S;
  return { url, body: text('templatebody'), contentType, timeoutMs: seconds * 1000 };
}
