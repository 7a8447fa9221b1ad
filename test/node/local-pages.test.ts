import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { EventStream, listen, localHandler, sendFile } from 'eventhub-runtime/node';
import { afterAll, expect, it } from 'vitest';

const root = mkdtempSync(join(tmpdir(), 'pages-'));
const folder = join(root, 'site');
mkdirSync(folder);
writeFileSync(join(folder, 'a b.js'), 'inside');
writeFileSync(join(folder, '.env'), 'hidden');
writeFileSync(join(root, 'site-private.txt'), 'outside');
symlinkSync(join(root, 'site-private.txt'), join(folder, 'link.txt'));

const events = new EventStream();
const server = await listen(
  localHandler(async (_, response, { pathname }) => {
    if (pathname === '/events') events.add(response);
    else if (pathname === '/broken') throw new Error('A broken route');
    else await sendFile(response, folder, pathname);
  }),
);
afterAll(async () => {
  await server.close();
  rmSync(root, { recursive: true });
});

const ask = (path, options = {}) =>
  new Promise((resolve, reject) => {
    request(server.url, { path, ...options }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
    )
      .on('error', reject)
      .end();
  });

it('serves a file with its type, to its own origin only', async () => {
  expect(await ask('/a%20b.js')).toMatchObject({
    body: 'inside',
    headers: {
      'content-type': 'text/javascript; charset=utf-8',
      'cross-origin-resource-policy': 'same-origin',
    },
  });
});

it.each(['/../site-private.txt', '/..%2Fsite-private.txt', '/link.txt', '/.env', '/%00', '/%zz', '/'])(
  'has no file at %s',
  async (path) => expect(await ask(path)).toMatchObject({ status: 404 }),
);

it.each(['site.example', 'localhost.site.example'])('refuses a request addressed to %s', async (host) => {
  expect(await ask('/a%20b.js', { headers: { host } })).toMatchObject({ status: 403 });
});

it('takes a POST from its own page and from no other', async () => {
  const post = (headers) => ask('/a%20b.js', { method: 'POST', headers });
  expect(await post({ origin: server.url })).toMatchObject({ status: 200 });
  for (const headers of [{}, { origin: 'null' }, { origin: 'http://127.0.0.1' }]) {
    expect(await post(headers)).toMatchObject({ status: 403 });
  }
});

it('answers 500 when a route throws', async () => {
  expect(await ask('/broken')).toMatchObject({ status: 500, body: 'A broken route' });
});

it('sends an event as one message, whatever it holds', async () => {
  const response = await fetch(`${server.url}/events`);
  events.send({ text: 'a\n\ndata: b' });
  let received = '';
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    received += chunk;
    if (received.endsWith('}\n\n')) break;
  }
  expect(received).toBe('retry: 1000\n\ndata: {"text":"a\\n\\ndata: b"}\n\n');
});
