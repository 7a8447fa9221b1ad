// `utils.fetch`: the Fetch port with the host's headers. Headers, queries and bodies are never logged.

import type { Fetch } from '../../../core/index.js';
import { redactUrl } from '../../../core/toolkit/index.js';
import type { EdgeSecrets } from './contract.js';
import { escapeRegExp, type RuleLogger } from './log.js';

type Resource = string | URL | Request;
type Pairs = Iterable<[string, unknown]>;

function headersOf(headers: object | undefined = {}): Record<string, string> {
  const pairs = Symbol.iterator in headers ? [...(headers as Pairs)] : Object.entries(headers);
  return Object.fromEntries(pairs.map(([name, value]) => [name.toLowerCase(), String(value)]));
}

async function unpack(resource: Resource, init?: RequestInit): Promise<[string, RequestInit]> {
  if (typeof resource === 'string' || !('url' in resource)) return [String(resource), { ...init }];
  const { url, method, redirect } = resource;
  const body = resource.body ? await resource.arrayBuffer() : undefined;
  const headers = { ...headersOf(resource.headers), ...headersOf(init?.headers) };
  return [url, { method, redirect, body, ...init, headers }];
}

export function createRuleFetch(
  fetch: Fetch,
  secrets: EdgeSecrets,
  logger: RuleLogger,
  signal: AbortSignal,
): (resource: Resource, init?: RequestInit) => Promise<Response> {
  return async (resource, given) => {
    const [url, init] = await unpack(resource, given);
    const headers = { ...headersOf(init.headers), ...headersOf(secrets.headers) };
    for (const { key, value, urlPattern } of secrets.headerOverrides ?? []) {
      if (url.search(urlPattern) < 0) continue;
      const placeholder = new RegExp(escapeRegExp(`[[${key}]]`), 'gi');
      for (const [name, text] of Object.entries(headers)) {
        headers[name] = text.replace(placeholder, () => value);
        // A redirect would carry the secret to a URL that the pattern never saw.
        if (headers[name] !== text) init.redirect = 'manual';
      }
    }
    const label = `FETCH ${init.method ?? 'GET'} ${redactUrl(url)}`;
    try {
      const response = await fetch(url, { ...init, headers, signal: init.signal ?? signal });
      logger.log(label, response.status);
      return response;
    } catch (error) {
      logger.error(label, error);
      throw error;
    }
  };
}
