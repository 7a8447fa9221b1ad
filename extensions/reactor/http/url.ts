// React Native's URL is partial and Hermes has none, so this is done with strings.

import { requireArgument } from '../../../core/toolkit/index.js';

export function encodeQuery(query: Readonly<Record<string, string | number>>): string {
  return Object.entries(query)
    .map(([key, value]) => `${encodeURIComponent(key)}=${encodeURIComponent(value)}`)
    .join('&');
}

export function urlOf(
  baseUrl: string,
  path: string,
  query: Readonly<Record<string, string | number>> = {},
): string {
  requireArgument(
    typeof path === 'string' && path.startsWith('/'),
    'A Reactor path starts with a slash, as in "/rules/RL123".',
  );
  const search = encodeQuery(query);
  return baseUrl + path + (search && (path.includes('?') ? '&' : '?') + search);
}

export const originOf = (url: string): string => url.split('/', 3).join('/');

export const withoutQuery = (url: string): string => url.replace(/[?#][^]*/, '');

/** The URL that a link in the reply to `from` names, or `null` unless it is on the same origin. */
export function resolveSameOrigin(link: string, from: string): string | null {
  const origin = originOf(from);
  if (link.startsWith('?')) return withoutQuery(from) + link;
  if (/^\/(?!\/)/.test(link)) return origin + link;
  return originOf(link).toLowerCase() === origin.toLowerCase() ? link : null;
}
