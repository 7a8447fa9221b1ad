import { type Clock, type Fetch, HubError, systemClock } from '../../../core/index.js';
import { messageOf, requireArgument } from '../../../core/toolkit/index.js';
import { type PlatformUser, segment } from '../protocol.js';
import { requireSecureUrl, type Scheme, signedCall, signerFor } from '../signing/index.js';
import { accessBody, parseBody } from './bodies.js';
import { redact } from './redact.js';

/** Options of {@link createAccessClient}. */
export interface AccessClientOptions {
  /** The `auth_endpoint` of the instance handshake. */
  readonly authEndpoint: string;
  /** The secret shared with the platform. */
  readonly token: string;
  /** `hmac` by default. */
  readonly scheme?: Scheme;
  /** As given to {@link createExtensionServer}. */
  readonly serviceId: string;
  /** The global `fetch` by default. */
  readonly fetch?: Fetch;
  /** Times and dates the calls. */
  readonly clock?: Clock;
}

/**
 * Asks the platform whose a session is. `undefined` means no access, or no such session.
 * A check with no clear answer rejects, with `ACCESS_CHECK_FAILED`, `MALFORMED_BODY`, `REDIRECT_REFUSED`,
 * `TOO_LARGE`, `NETWORK_TIMEOUT` or `NETWORK_FAILED`.
 */
export interface AccessClient {
  /** The session's user, if they may use the project. */
  project(projectId: string, sessionToken: string): Promise<PlatformUser | undefined>;
  /** The session's user, if they are a super admin. */
  superAdmin(sessionToken: string): Promise<PlatformUser | undefined>;
}

/**
 * The two access checks, for a service to guard the pages behind its tabs.
 *
 * @throws `INVALID_ARGUMENT`.
 */
export function createAccessClient(options: AccessClientOptions): AccessClient {
  const { token, scheme, serviceId, fetch = globalThis.fetch, clock = systemClock } = options;
  signerFor(scheme, [token]);
  requireArgument(typeof serviceId === 'string' && serviceId !== '', 'serviceId must be a non-empty string.');
  const { origin, pathname } = requireSecureUrl(options.authEndpoint, 'authEndpoint');
  const base = origin + pathname.replace(/\/$/, '');

  const check = async (path: string, sessionToken: string): Promise<PlatformUser | undefined> => {
    const session = segment(sessionToken);
    const url = new URL(`${base}${path}/${session}?service_id=${encodeURIComponent(serviceId)}`);
    const { response, body } = await signedCall(
      { fetch, clock },
      { scheme, token, method: 'GET', url },
    ).catch((error: unknown) => {
      // The message names the URL, and the session token is in its path.
      const code = error instanceof HubError ? error.code : 'NETWORK_FAILED';
      throw new HubError(code, redact(messageOf(error), [token, session, sessionToken]));
    });
    if (response.status === 200) return parseBody(accessBody, body, 'The reply to the access check').user;
    if (response.status === 404) return undefined;
    const hint = response.status === 403 ? ' Check the token, the scheme and the service id.' : '';
    throw new HubError(
      'ACCESS_CHECK_FAILED',
      `${origin} answered the access check with ${response.status}.${hint}`,
    );
  };

  return {
    project: async (projectId, sessionToken) => check(`/p/${segment(projectId)}/sessions`, sessionToken),
    superAdmin: (sessionToken) => check('/sa_sessions', sessionToken),
  };
}
