// The platform's own endpoints. Access checks go straight to the host's callbacks, never through the hub,
// so that no session token is in an event.

import { type Clock, type HubAccess, HubError, SharedStateResolution } from '../../../core/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';
import type { PlatformUser } from '../protocol.js';
import { createVerifier, readVerified, refusal, type SeenSignatures } from '../signing/index.js';
import { type RemoteService, remoteState } from './contract.js';
import type { RemoteExtensionOptions } from './options.js';
import { RemoteExtensionApi } from './remote-extension-api.js';

/** A service's question about a user. */
export interface AccessQuestion {
  /** The name of the remote extension whose token signed it. */
  readonly extension: string;
  /** The user's session token. */
  readonly session: string;
  /** The project, or `null` in a super admin check. */
  readonly projectId: string | null;
}

/** Options of {@link createPlatformServer}. */
export interface PlatformServerOptions {
  /** The options with which each remote extension was registered. */
  readonly extensions: readonly Pick<RemoteExtensionOptions, 'name' | 'token' | 'scheme'>[];
  /** The user, if the session has this access. Without it, nobody has any. */
  readonly access?: (
    question: AccessQuestion,
  ) => PlatformUser | null | undefined | Promise<PlatformUser | null | undefined>;
  /** The path under which the endpoints are served, such as `/platform`. */
  readonly basePath?: string;
  /** The record of signatures that were used: in memory by default. */
  readonly seen?: SeenSignatures;
  /** Judges a signature's age. */
  readonly clock?: Clock;
  /** Hears why a request got status 500. Nothing is logged, since the error may hold a session token. */
  readonly onError?: (error: unknown) => void;
}

/** A standard fetch handler. */
export interface PlatformServer {
  /** Answers one request. */
  readonly fetch: (request: Request) => Promise<Response>;
}

const ACCESS = /^\/(?:p\/([^/]+)\/sessions|sa_sessions)\/([^/]+)$/;
const FEED = /^\/events\/[^/]+\/[^/]+\/([^/]+)\/[^/]+\.json$/;

/** Serves the two signed access checks, and the public feeds, for a hub's remote extensions. */
export function createPlatformServer(hub: HubAccess, options: PlatformServerOptions): PlatformServer {
  requireArgument(
    Array.isArray((options as PlatformServerOptions | undefined)?.extensions),
    'createPlatformServer needs a hub and { extensions }, the options of each RemoteExtension.',
  );
  const { access, seen, clock, onError } = options;
  const basePath = (options.basePath ?? '').replace(/\/+$/, '');
  const peers = options.extensions.map(({ name, token, scheme }) => ({
    name,
    api: new RemoteExtensionApi(hub, name),
    verifier: createVerifier({ token, scheme, seen, clock }),
  }));
  const serviceOf = (name: string): RemoteService | undefined =>
    hub.getSharedState(remoteState(name), null, false, SharedStateResolution.LAST_SET)?.value?.service ??
    undefined;

  async function checkAccess(request: Request, url: URL, match: RegExpExecArray): Promise<Response> {
    const serviceId = url.searchParams.get('service_id') ?? url.searchParams.get('extension_id');
    let refused = refusal(403, 'SIGNATURE_REFUSED', 'The signature is wrong, or the service_id is unknown.');
    for (const { name, verifier } of peers) {
      // A service may ask from inside its first project handshake, before its id has been published.
      const known = serviceOf(name)?.id;
      if (serviceId === null || (known !== undefined && known !== serviceId)) continue;
      const verified = await readVerified(verifier, request);
      if (verified instanceof Response) {
        if (known !== undefined) refused = verified;
        continue;
      }
      const [projectId, session] = [decoded(match[1]), decoded(match[2])];
      if (!session || (match[1] && !projectId)) return notFound();
      const user = await access?.({ extension: name, session, projectId });
      return user ? Response.json({ user: { id: user.id, name: user.name } }) : notFound();
    }
    return refused;
  }

  async function serveFeed(path: string, type: string | null): Promise<Response> {
    for (const { name, api } of peers) {
      // While a service is down after a restart, its stored feeds are served although its type is unknown.
      if ((serviceOf(name)?.type ?? type) !== type) continue;
      const json = await api.getFeed(path);
      if (json === null) continue;
      const headers = { 'content-type': 'application/json', 'x-content-type-options': 'nosniff' };
      return new Response(json, { headers });
    }
    return notFound();
  }

  async function route(request: Request): Promise<Response> {
    const url = new URL(request.url);
    if (request.method !== 'GET' || !url.pathname.startsWith(basePath)) return notFound();
    const path = url.pathname.slice(basePath.length);
    const [check, feed] = [ACCESS.exec(path), FEED.exec(path)];
    if (check) return checkAccess(request, url, check);
    return feed ? serveFeed(path, decoded(feed[1])) : notFound();
  }

  return {
    fetch: (request) =>
      route(request).catch((error: unknown) => {
        onError?.(error);
        const code = error instanceof HubError ? error.code : 'HANDLER_FAILED';
        return refusal(500, code, 'The platform could not answer. Try again.');
      }),
  };
}

function notFound(): Response {
  return refusal(404, 'NOT_FOUND', 'There is nothing here, or no access to it.');
}

function decoded(segment: string | undefined): string | null {
  try {
    return segment === undefined ? null : decodeURIComponent(segment);
  } catch {
    return null;
  }
}
