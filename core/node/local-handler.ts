// Listening on loopback is not enough: any site in the user's browser can send requests there.
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { HubError, messageOf } from '../errors.js';
import { send } from './send.js';

const OWN_FILES_ONLY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/**
 * Wraps the routes of a local page's server, for {@link listen}. It answers 403 to a `Host` that is
 * not loopback (DNS rebinding), and to anything but GET or HEAD from another origin. Responses are not
 * cached, sniffed or usable by other origins, and a page may load only its own files unless the route
 * sets another `content-security-policy`. A route that throws answers 400 for a `HubError`, else 500.
 */
export function localHandler(
  route: (request: IncomingMessage, response: ServerResponse, url: URL) => void | Promise<void>,
): RequestListener {
  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader('cache-control', 'no-store');
    response.setHeader('x-content-type-options', 'nosniff');
    response.setHeader('cross-origin-resource-policy', 'same-origin');
    response.setHeader('content-security-policy', OWN_FILES_ONLY);

    const { host = '', origin } = request.headers;
    if (!/^(127\.0\.0\.1|localhost)(:\d{1,5})?$/i.test(host)) {
      send(response, '.txt', 'Open this page at 127.0.0.1 or localhost.', 403);
    } else if (request.method !== 'GET' && request.method !== 'HEAD' && origin !== `http://${host}`) {
      send(response, '.txt', "Only this server's own page may send this request.", 403);
    } else if (!request.url?.startsWith('/')) {
      send(response, '.txt', 'Ask for a path.', 400);
    } else {
      await route(request, response, new URL(`http://${host}${request.url}`));
    }
  }

  return (request, response) => {
    handle(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else send(response, '.txt', messageOf(error), error instanceof HubError ? 400 : 500);
    });
  };
}
