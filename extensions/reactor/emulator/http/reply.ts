import { randomUUID } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import type { Refusal } from '../model/refusal.js';
import { randomHex } from '../model/row.js';

export interface Reply {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** A string is sent as it is, and anything else as JSON. */
  readonly body?: unknown;
}

export const PLAIN_JSON = { 'content-type': 'application/json' };

/** An error of the service itself, in JSON:API's form. */
export function errorReply({ status, code, message, pointer }: Refusal): Reply {
  const error = {
    id: randomUUID(),
    status: String(status),
    code,
    title: status === 404 ? 'Record Not Found' : (STATUS_CODES[status] ?? 'Error'),
    detail: message,
    source: { pointer },
    meta: { request_id: randomHex(32) },
  };
  return { status, body: { errors: [error] } };
}

/** An error of the gateway in front of the service. */
export function gatewayReply(code: string, message: string): Reply {
  return { status: Number(code.slice(0, 3)), headers: PLAIN_JSON, body: { error_code: code, message } };
}
