import type { ServerResponse } from 'node:http';

const TYPES = new Map([
  ['css', 'text/css; charset=utf-8'],
  ['gif', 'image/gif'],
  ['html', 'text/html; charset=utf-8'],
  ['jpeg', 'image/jpeg'],
  ['jpg', 'image/jpeg'],
  ['js', 'text/javascript; charset=utf-8'],
  ['json', 'application/json'],
  ['mjs', 'text/javascript; charset=utf-8'],
  ['png', 'image/png'],
  ['svg', 'image/svg+xml'],
  ['txt', 'text/plain; charset=utf-8'],
  ['wasm', 'application/wasm'],
  ['webp', 'image/webp'],
  ['woff', 'font/woff'],
  ['woff2', 'font/woff2'],
]);

/**
 * Ends a response with `body`.
 *
 * @param name - A file name, or just an ending such as `.json`, which decides the content type.
 */
export function send(response: ServerResponse, name: string, body: string | Uint8Array, status = 200): void {
  const type = TYPES.get(name.slice(name.lastIndexOf('.') + 1).toLowerCase());
  response.writeHead(status, { 'content-type': type ?? 'application/octet-stream' }).end(body);
}
