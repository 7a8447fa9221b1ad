import { HubError } from '../errors.js';
import { fetchBytes, redactUrl, type FetchBytesOptions, type NetworkPorts } from './fetch-bytes.js';

/** Identifies a downloaded version to its server. Plain data: store it with the content, in one entry. */
export interface CacheValidator {
  /** The `ETag` header. */
  readonly etag?: string;
  /** The `Last-Modified` header. */
  readonly lastModified?: string;
}

/** Options of {@link downloadIfChanged}. */
export interface DownloadOptions extends Pick<FetchBytesOptions, 'timeoutMs' | 'maxBytes' | 'signal'> {
  /** That of the copy in hand, if there is one. */
  readonly validator?: CacheValidator;
}

/** New content. */
export interface Download {
  /** The bytes. */
  readonly body: Uint8Array;
  /** For the next request. Keep it only if the bytes prove good. */
  readonly validator: CacheValidator;
}

/**
 * A conditional GET.
 *
 * @returns `null` if the copy that `validator` describes is still current.
 * @throws `HTTP_ERROR` for any other status but 200, and whatever {@link fetchBytes} throws.
 */
export async function downloadIfChanged(
  ports: NetworkPorts,
  url: string,
  { validator, ...limits }: DownloadOptions = {},
): Promise<Download | null> {
  const { response, body } = await fetchBytes(ports, url, { ...limits, ...revalidation(validator) });
  if (response.status === 304 && validator) return null;
  if (response.status !== 200) {
    throw new HubError(
      'HTTP_ERROR',
      `The request to ${redactUrl(url)} was answered with HTTP ${response.status}.`,
    );
  }
  const header = (name: string): string | undefined => response.headers.get(name) ?? undefined;
  return { body, validator: { etag: header('etag'), lastModified: header('last-modified') } };
}

function revalidation({ etag, lastModified }: CacheValidator = {}): object {
  // In a page or worker these headers cost a CORS preflight, which static hosts refuse. The browser's own
  // cache sends them without one.
  if ('isSecureContext' in globalThis) return { cache: 'no-cache' };
  const headers: Record<string, string> = {};
  if (etag) headers['If-None-Match'] = etag;
  if (lastModified) headers['If-Modified-Since'] = lastModified;
  return { headers };
}
