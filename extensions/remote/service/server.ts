import { HubError } from '../../../core/index.js';
import { messageOf, printable } from '../../../core/toolkit/index.js';
import { CONTENT_TYPE, MAX_BODY_BYTES } from '../protocol.js';
import { createVerifier, readVerified, refusal } from '../signing/index.js';
import { checkOptions, type ExtensionServerOptions } from './options.js';
import { redact } from './redact.js';
import { type Call, route } from './routes.js';

/** A remote extension's end of the protocol. */
export interface ExtensionServer {
  /** A standard fetch handler, which needs no `this`. Every failure becomes a response. */
  readonly fetch: (request: Request) => Promise<Response>;
}

/**
 * Makes a service out of handlers. A request is verified before it is routed or parsed.
 *
 * @throws `INVALID_ARGUMENT`.
 * @example
 * const service = createExtensionServer({
 *   token,
 *   serviceId: 'scores',
 *   serviceType: 'leaderboard',
 *   webhooks: { answer_scored: ({ id, payload }) => scores.add(id, payload) },
 * });
 */
export function createExtensionServer(options: ExtensionServerOptions): ExtensionServer {
  checkOptions(options);
  const { token, maxBodyBytes, logger = console } = options;
  const verifier = createVerifier(options);

  const answer = async (call: Call): Promise<Response> => {
    try {
      return replyWith(await call.run());
    } catch (error) {
      // The log gets text and not the error, whose other properties could hold a secret.
      const text = redact(describe(error), [token, call.secret].flat());
      logger.error(`The ${call.name} handler failed: ${text.split('\n').map(printable).join('\n  ')}`);
      return refusal(500, 'HANDLER_FAILED', `The ${call.name} handler failed. See the service's log.`);
    }
  };

  return {
    fetch: async (request) => {
      const body = await readVerified(verifier, request, maxBodyBytes);
      if (body instanceof Response) return body;
      try {
        return await answer(route(options, request, body));
      } catch (error) {
        if (!(error instanceof HubError)) throw error;
        return refusal(error.code === 'NOT_FOUND' ? 404 : 400, error.code, error.message);
      }
    },
  };
}

function replyWith(json: string | undefined): Response {
  if (json === undefined) return new Response();
  if (Buffer.byteLength(json) > MAX_BODY_BYTES) {
    throw new HubError(
      'TOO_LARGE',
      `Its reply is larger than the limit of ${MAX_BODY_BYTES} bytes. Return less.`,
    );
  }
  return new Response(json, { headers: { 'content-type': CONTENT_TYPE } });
}

function describe(error: unknown): string {
  return (error instanceof Error ? error.stack : undefined) ?? messageOf(error);
}
