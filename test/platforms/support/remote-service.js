// A service that prints each webhook before it replies, so that none it acknowledged goes unseen in a kill.

import process from 'node:process';
import { buffer } from 'node:stream/consumers';
import { listen } from '../../../dist/core/node/index.js';
import { createExtensionServer, redisSeenSignatures } from '../../../dist/extensions/remote/index.js';

const { url, port, token } = JSON.parse(process.argv[2]);
const say = (line) => new Promise((resolve) => process.stdout.write(`${line}\n`, resolve));
const service = createExtensionServer({
  token,
  serviceId: 'scores',
  serviceType: 'leaderboard',
  seen: redisSeenSignatures({ url }),
  webhooks: { scored: ({ id, payload }) => say(`got ${JSON.stringify({ id, ...payload })}`) },
});
const server = await listen(async (request, response) => {
  const body = await buffer(request).catch(() => undefined);
  const { method, headers } = request;
  const reply = await service.fetch(
    new globalThis.Request(server.url + request.url, { method, headers, body }),
  );
  response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
}, port);
await say(`listening ${server.url}`);
