// What stands in front of the service: the token endpoint, and the checks on headers.
import type { IncomingHttpHeaders } from 'node:http';
import { Refusal } from '../model/refusal.js';
import { randomHex } from '../model/row.js';
import type { EmulatorFaults } from './faults.js';
import { errorReply, gatewayReply, PLAIN_JSON, type Reply } from './reply.js';

export const TOKEN_PATH = '/ims/token/v3';

export const CREDENTIALS = {
  clientId: 'emulator-client-id',
  clientSecret: 'emulator-client-secret',
  orgId: '0123456789ABCDEF01234567@AdobeOrg',
} as const;

const TOKEN_LIFETIME_MS = 86_399_000;

const oauthError = (error: string, error_description: string): Reply => ({
  status: 400,
  headers: PLAIN_JSON,
  body: { error, error_description },
});

export class Gateway {
  readonly #expiries = new Map<string, number>();

  constructor(private readonly faults: EmulatorFaults) {}

  get #lifetimeMs(): number {
    return this.faults.tokenLifetimeMs ?? TOKEN_LIFETIME_MS;
  }

  issueToken(): string {
    const token = `emulator-${randomHex(32)}`;
    this.#expiries.set(token, Date.now() + this.#lifetimeMs);
    return token;
  }

  expireTokens(): void {
    this.#expiries.clear();
  }

  grant(method: string, form: URLSearchParams): Reply {
    if (method !== 'POST' || form.get('grant_type') !== 'client_credentials') {
      return oauthError('unsupported_grant_type', 'POST a form with grant_type=client_credentials');
    }
    if (form.get('client_id') !== CREDENTIALS.clientId) {
      return oauthError('invalid_client', 'invalid client_id parameter');
    }
    if (form.get('client_secret') !== CREDENTIALS.clientSecret) {
      return oauthError('invalid_client', 'invalid client_secret parameter');
    }
    if (!form.get('scope')) return oauthError('invalid_scope', 'missing scope parameter');
    const expires_in = Math.ceil(this.#lifetimeMs / 1000);
    const body = { access_token: this.issueToken(), token_type: 'bearer', expires_in };
    return { status: 200, headers: PLAIN_JSON, body };
  }

  /** The reply that turns a request away, if any does. */
  check(headers: IncomingHttpHeaders): Reply | undefined {
    const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
    if (!token) return gatewayReply('403010', 'Oauth token is missing.');
    if (!headers['x-api-key']) return gatewayReply('403000', 'Api Key is required');
    if ((this.#expiries.get(token) ?? 0) <= Date.now())
      return gatewayReply('401013', 'Oauth token is not valid');
    // Adobe's SDK sends a fixed key of its own, and the organization only if told to.
    const orgId = headers['x-gw-ims-org-id'];
    if (orgId !== undefined && orgId !== CREDENTIALS.orgId) {
      return errorReply(new Refusal(403, 'not-authorized', 'x-gw-ims-org-id names another organization.'));
    }
    if (!/;\s*revision=1\b/.test(headers.accept ?? '')) {
      return errorReply(new Refusal(404, 'not-found', 'Send Accept: application/vnd.api+json;revision=1.'));
    }
    return undefined;
  }
}
