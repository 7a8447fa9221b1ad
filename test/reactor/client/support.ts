import { ReactorClient } from 'eventhub-runtime/reactor';
import { listenForTest } from '../../support/listen.js';

export const SECRET = 'p8e-very/secret+value';

/** A loopback server. A script returns `{ status, json, text, headers }`, 'drop' or 'hang'. */
export async function serve(
  script,
  tokenScript = (_, n) => ({ json: { access_token: `token-${n}`, expires_in: 86399 } }),
) {
  const requests = [];
  const tokenRequests = [];
  const url = await listenForTest(async (incoming, outgoing) => {
    const chunks = [];
    for await (const chunk of incoming) chunks.push(chunk);
    const { pathname: path, searchParams } = new URL(incoming.url, 'http://localhost');
    const { method, headers } = incoming;
    const request = {
      method,
      path,
      headers,
      query: Object.fromEntries(searchParams),
      body: Buffer.concat(chunks).toString(),
    };
    const reply = await (path === '/token'
      ? tokenScript(request, tokenRequests.push(request))
      : script(request, requests.push(request)));
    if (reply === 'drop') incoming.socket.destroy();
    else if (reply !== 'hang')
      outgoing.writeHead(reply.status ?? 200, reply.headers).end(reply.text ?? JSON.stringify(reply.json));
  });
  const connect = (options = {}) =>
    new ReactorClient({
      clientId: 'id',
      clientSecret: SECRET,
      orgId: 'org@AdobeOrg',
      baseUrl: url,
      tokenUrl: `${url}/token`,
      rateLimit: false,
      retry: { initialMs: 1 },
      ...options,
    });
  return { url, requests, tokenRequests, connect, client: connect() };
}

/** Waits pass at once and are noted. Timeouts, set to `NEVER`, do not fire. */
export function hastyClock() {
  const clock = {
    time: 0,
    waits: [],
    now: () => clock.time,
    setTimeout(callback, ms) {
      if (ms === NEVER) return undefined;
      clock.waits.push(ms);
      const due = clock.time + ms;
      return setImmediate(() => {
        clock.time = Math.max(clock.time, due);
        callback();
      });
    },
    clearTimeout: (handle) => clearImmediate(handle),
  };
  return { clock, timeout: NEVER };
}
const NEVER = 1e9;

export const row = (id, attributes = {}, type = 'rules') => ({ id, type, attributes });
export const ok = (data = row('RL1'), rest = {}) => ({ json: { data, ...rest } });
export const failure = (promise) =>
  promise.then(
    () => Promise.reject(new Error('Expected a rejection.')),
    (error) => error,
  );
