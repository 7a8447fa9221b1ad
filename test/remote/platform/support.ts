import { EventHub, memoryStorage } from 'eventhub-runtime';
import { listen } from 'eventhub-runtime/node';
import { record } from 'eventhub-runtime/recording';
import { RemoteExtension, RemoteExtensionApi } from 'eventhub-runtime/remote';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const token = 'a-token-that-only-the-two-ends-know';
export const P = '/lvis/i1/projects/p1';
export const project = { id: 'p1', name: 'Quiz' };
export const hello = {
  service_id: 'demo',
  service_type: 'leaderboard',
  analytics: true,
  listings_notifications: true,
  event_feeds: [{ id: 'results', name: 'Results' }],
  event_subscription: { types: ['event_created'], path: '/hooks' },
};

/** A real server whose replies, by path, are JSON or a function that writes one. */
export async function startService(overrides = {}) {
  const replies = {
    '/lvis': hello,
    '/lvis/i1/projects': {},
    '/hooks': {},
    [`${P}/tabs`]: [{ name: 'Scores', level: 'p', url: 'https://example.com/scores' }],
    [`${P}/assets`]: [{ name: 'use_base64', data: true }],
    ...overrides,
  };
  const calls = [];
  const server = await listen(async (request, response) => {
    const body = await text(request);
    calls.push({ path: request.url, body: body ? JSON.parse(body) : null });
    const reply = replies[request.url];
    if (typeof reply === 'function') reply(response);
    else response.writeHead(reply ? 200 : 404).end(JSON.stringify(reply));
  });
  onTestFinished(() => server.close());
  const bodies = (path) => calls.filter((call) => call.path === path).map((call) => call.body);
  return { url: server.url, replies, calls, bodies };
}

export async function startPlatform(service, options = {}, hubOptions = {}) {
  const [logs, errors] = [[], []];
  const log = (...line) => logs.push(line.map((part) => part?.stack ?? String(part)).join(' '));
  const logger = { error: log, warn: log, info: log, debug: log, trace: log };
  const storage = hubOptions.storage ?? memoryStorage();
  const hub = new EventHub({ logger, logLevel: 'trace', ...hubOptions, storage });
  onTestFinished(() => hub.shutdown());
  const recorder = record(hub);
  hub.on('error', ({ error }) => errors.push(error));
  const all = { name: 'board', baseUrl: service.url, token, instance: { id: 'i1' }, ...options };
  const [result] = await hub.registerExtensions([RemoteExtension.with(all)]);
  const state = () => hub.getSharedState('board');
  return {
    hub,
    remote: new RemoteExtensionApi(hub, 'board'),
    state,
    result,
    logs,
    errors,
    storage,
    recorder,
  };
}
