import { listen, nodeListener } from 'eventhub-runtime/node';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { PROJECT, service, signed, TOKEN } from './support.js';

const EVENT = `${PROJECT}/events/e1`;
const scope = { instanceId: 'i1', projectId: 'p1' };
const eventScope = { ...scope, eventId: 'e1' };
const hook = { id: 'w1', ts: 1, type: 'scored', payload: { points: 3 } };

describe('an extension server', () => {
  it('offers in its handshake exactly what it has handlers for', async () => {
    const bare = {
      service_id: 'demo',
      service_type: 'leaderboard',
      analytics: false,
      listings_notifications: false,
      elements_notifications: false,
    };
    expect((await service().call('POST', '/lvis', { id: 'i1' })).body).toEqual(bare);
    const onInstance = vi.fn();
    const feeds = { top: { name: 'Top', read: vi.fn() } };
    const full = service({
      onInstance,
      feeds,
      analytics: vi.fn(),
      onElements: vi.fn(),
      webhooks: { scored: vi.fn() },
    });
    expect((await full.call('POST', '/lvis', { id: 'i1', name: null, feed_endpoint: 'x' })).body).toEqual({
      ...bare,
      analytics: true,
      elements_notifications: true,
      event_feeds: [{ id: 'top', name: 'Top' }],
      event_subscription: { types: ['scored'], path: '/events_endpoint' },
    });
    expect(onInstance).toHaveBeenCalledWith({ id: 'i1', feed_endpoint: 'x' });
  });

  const handshake = { project_id: 'p1', config: { a: 1 }, api_key: 'k', extension_setup: { b: 2 } };
  it.each([
    ['POST', '/lvis/i1/projects', handshake, { ...handshake, instanceId: 'i1' }, {}],
    ['GET', `${PROJECT}/tabs`, undefined, scope, ['tabs']],
    ['GET', `${EVENT}/tabs`, undefined, eventScope, ['tabs']],
    [
      'GET',
      '/base/lvis/i1/projects/a%2Fb%20%C3%A9/assets',
      undefined,
      { ...scope, projectId: 'a/b é' },
      ['assets'],
    ],
    ['GET', `${EVENT}/analytics`, undefined, eventScope, ['analytics']],
    ['GET', `${PROJECT}/fields/team?q=a%26b`, undefined, { ...scope, query: 'a&b' }, ['team']],
    ['GET', `${EVENT}/feeds/top`, undefined, eventScope, ['top']],
    ['POST', `${PROJECT}/notifications/listings`, undefined, scope, undefined],
    ['POST', `${EVENT}/notifications/elements`, undefined, eventScope, undefined],
    ['POST', '/base/events_endpoint', hook, hook, undefined],
  ])('hands %s %s to its handler', async (method, path, content, input, body) => {
    const inputs: unknown[] = [];
    const handler = (name: string) => (given: unknown) => (inputs.push(given), [name] as never);
    const { call } = service({
      ...Object.fromEntries(
        ['onProject', 'tabs', 'assets', 'analytics', 'onListings', 'onElements'].map((name) => [
          name,
          handler(name),
        ]),
      ),
      fields: { team: handler('team') },
      feeds: { top: { name: 'Top', read: handler('top') } },
      webhooks: { scored: handler('scored') },
    });
    expect(await call(method, path, content)).toEqual({ status: 200, body });
    expect(inputs).toEqual([input]);
  });

  it.each([
    ['POST', '/lvis', '{"id":', 400, 'not valid JSON'],
    ['POST', '/lvis', '', 400, 'is empty'],
    ['POST', '/lvis', [], 400, 'must be a JSON object'],
    ['POST', '/lvis', {}, 400, '"id" must be present'],
    ['POST', '/lvis/i1/projects', { project_id: 'p', config: [] }, 400, '"config" must be an object'],
    ['POST', '/events_endpoint', { ...hook, ts: 'now' }, 400, '"ts" must be a number'],
    ['GET', '/lvis/i1/projects/%E9/tabs', undefined, 400, 'percent-encoded'],
    ['GET', `${PROJECT}/fields/constructor`, undefined, 404, 'no field "constructor"'],
    ['GET', `${EVENT}/analytics`, undefined, 404, 'no analytics'],
    ['DELETE', `${PROJECT}/tabs`, undefined, 404, 'no DELETE endpoint'],
  ])('says what is wrong with %s %s %j', async (method, path, content, status, problem) => {
    const reply = await service({ fields: {} }).call(method, path, content);
    expect(reply.status).toBe(status);
    expect(reply.body).toHaveProperty('error.message', expect.stringContaining(problem));
  });

  it('acknowledges a webhook of a type that it no longer wants', async () => {
    expect((await service().call('POST', '/events_endpoint', hook)).status).toBe(200);
  });

  it('reports a failed handler without the token or the API key', async () => {
    const { call, logs } = service({
      onProject: ({ api_key }) => Promise.reject(new Error(`${api_key} and ${TOKEN} failed`)),
    });
    const reply = await call('POST', '/lvis/i1/projects', { project_id: 'p', api_key: 'key-123' });
    expect(reply.status).toBe(500);
    expect(logs).toEqual([expect.stringContaining('[redacted] and [redacted] failed')]);
    const malformed = await call('POST', '/lvis/i1/projects', { project_id: 'p', config: 'key-123' });
    expect(JSON.stringify([reply, malformed, logs])).not.toMatch(/key-123|test-token/);
  });

  it.each([
    ['returned nothing', undefined],
    ['limit of 1048576 bytes', 'é'.repeat(2 ** 19)],
  ])('logs a reply that no platform would take: %s', async (problem, reply) => {
    const { call, logs } = service({ feeds: { top: { name: 'Top', read: () => reply } } });
    expect((await call('GET', `${EVENT}/feeds/top`)).status).toBe(500);
    expect(logs[0]).toContain(problem);
  });

  it.each([
    [{ token: undefined }, 'token'],
    [{ token: [] }, 'token'],
    [{ token: 'whsec_!' }, 'base64'],
    [{ scheme: 'sha1' }, 'scheme'],
    [{ serviceId: '' }, 'serviceId'],
    [{ tab: () => [] }, '"tab" is not an option'],
    [{ webhooks: () => 1 }, 'webhooks'],
    [{ feeds: { top: () => 1 } }, 'feeds'],
    [{ maxBodyBytes: NaN }, 'maxBodyBytes'],
  ])('refuses the options %o', (options, problem) => {
    expect(() => service(options as never)).toThrow(problem);
  });
});

describe('under Node', () => {
  const serve = async (handler: Parameters<typeof nodeListener>[0]) => {
    const server = await listen(nodeListener(handler));
    onTestFinished(() => server.close());
    return server.url;
  };

  it('takes a body of 1 MiB, and answers 413 to more, declared or streamed', async () => {
    const url = `${await serve(service().fetch)}/lvis`;
    const ofSize = (size: number) => signed('POST', url, '{"id":"é"}'.padEnd(size - 1));
    const declared = await fetch(await ofSize(2 ** 20 + 1));
    expect(declared.status).toBe(413);
    expect(await declared.text()).toContain('limit of 1048576 bytes');
    const { headers } = await ofSize(20);
    const body = new Blob([new Uint8Array(2 ** 22)]).stream();
    expect((await fetch(url, { method: 'POST', headers, body, duplex: 'half' })).status).toBe(413);
    expect((await fetch(await ofSize(2 ** 20))).status).toBe(200);
  });

  it('passes on path, query and repeated headers, and answers 500 when the handler throws', async () => {
    const url = await serve((request) => {
      if (request.method === 'PUT') throw new Error('broken');
      return new Response(request.url, {
        headers: [
          ['set-cookie', 'a=1'],
          ['set-cookie', 'b=2'],
        ],
      });
    });
    expect((await fetch(url, { method: 'PUT', body: 'unread' })).status).toBe(500);
    const response = await fetch(`${url}//a%2Fb?q=1`);
    expect(await response.text()).toBe('http://localhost//a%2Fb?q=1');
    expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
  });
});
