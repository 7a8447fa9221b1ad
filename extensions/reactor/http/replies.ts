// Reads replies. Every word from outside passes through `Clean` before it enters an error.

import { type FetchResult, isRecord, parseJson } from '../../../core/toolkit/index.js';
import {
  AuthenticationError,
  AuthorizationError,
  ParseError,
  RateLimitError,
  ReactorError,
  type ReactorErrorDetails,
  ResourceNotFoundError,
  ServerError,
  type ServiceError,
  UnprocessableEntityError,
} from '../errors.js';
import type { ReactorDocument } from './api.js';

/** Makes outside text short, printable and free of secrets. */
export type Clean = (text: string) => string;

type ErrorClass = new (message: string, details: ReactorErrorDetails) => ReactorError;

const BY_STATUS: Readonly<Record<number, readonly [ErrorClass, advice: string]>> = {
  400: [UnprocessableEntityError, 'Correct the request.'],
  401: [
    AuthenticationError,
    'A fresh token was refused too: check that it belongs to this clientId and orgId.',
  ],
  403: [AuthorizationError, "Check clientId and orgId, and the rights of the credential's product profile."],
  404: [ResourceNotFoundError, 'Check the id, and that it belongs to this organization.'],
  422: [UnprocessableEntityError, 'Correct the request.'],
  429: [RateLimitError, 'Lower the "rateLimit" option, or raise "retry.retries".'],
};

export function jsonIn(body: Uint8Array): Record<string, unknown> | null {
  try {
    const json = parseJson(body);
    return isRecord(json) ? json : null;
  } catch {
    return null;
  }
}

export const isRedirect = ({ status, type }: Response): boolean =>
  type === 'opaqueredirect' || (status >= 300 && status < 400);

/** Reads the shapes of the service, of the gateway before it, and of the token endpoint. */
export function serviceErrors(json: unknown, clean: Clean): ServiceError[] {
  if (!isRecord(json)) return [];
  const entries: unknown[] = Array.isArray(json.errors) ? json.errors : [json];
  return entries.filter(isRecord).flatMap((entry) => {
    const texts = Object.entries({
      code: entry.code ?? entry.error_code ?? entry.error,
      title: entry.title ?? entry.message,
      detail: entry.detail ?? entry.error_description,
      pointer: isRecord(entry.source) ? entry.source.pointer : undefined,
    }).flatMap(([key, text]) => (typeof text === 'string' ? [[key, clean(text)] as const] : []));
    return texts.length > 0 ? [Object.fromEntries(texts)] : [];
  });
}

/** Such as `: Not unique, name is taken (not-unique, /data/attributes/name)`; empty without errors. */
export function describeErrors(errors: readonly ServiceError[]): string {
  const join = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(', ');
  const sentences = errors.slice(0, 5).map(({ code, title, detail, pointer }) => {
    const where = join(code, pointer);
    return `${join(title, detail).replace(/\.$/, '')} ${where && `(${where})`}`.trim();
  });
  return sentences.length > 0 ? `: ${sentences.join('; ')}` : '';
}

function requestIdIn(json: Record<string, unknown> | null): unknown {
  const first: unknown = Array.isArray(json?.errors) ? json.errors[0] : undefined;
  return isRecord(first) && isRecord(first.meta) ? first.meta.request_id : undefined;
}

export function errorFor(
  subject: string,
  { response, body }: FetchResult,
  clean: Clean,
  retryAfter?: number,
): ReactorError {
  const { status } = response;
  if (isRedirect(response)) {
    const message = `${subject} was redirected. Redirects are not followed, so that the token goes nowhere else: check "baseUrl".`;
    return new ReactorError('REACTOR_REDIRECT', message, { status });
  }
  const json = jsonIn(body);
  const errors = serviceErrors(json, clean);
  const id = requestIdIn(json) ?? response.headers.get('x-request-id');
  const details = { status, errors, retryAfter, requestId: typeof id === 'string' ? clean(id) : undefined };
  const message = `${subject} was answered with ${status}${describeErrors(errors)}.`;
  const known = BY_STATUS[status];
  if (known) return new known[0](`${message} ${known[1]}`, details);
  return status >= 500
    ? new ServerError(message, details)
    : new ReactorError('REACTOR_REFUSED', message, details);
}

export function documentIn(subject: string, { response, body }: FetchResult): ReactorDocument | null {
  if (body.length === 0) return null;
  const json = jsonIn(body);
  if (json) return json;
  throw new ParseError(
    `${subject} was answered with something other than a JSON object. Check "baseUrl", and any proxy on the way.`,
    { status: response.status },
  );
}
