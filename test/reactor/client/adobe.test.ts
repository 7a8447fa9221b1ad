// The client against Adobe's own spec and example bodies.

import { readFileSync } from 'node:fs';
import * as reactor from 'eventhub-runtime/reactor';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { hasSharedData, sharedData } from '../../support/shared-data.js';
import { failure, ok, row, serve } from './support.js';

const read = (name) => readFileSync(sharedData(`reactor/${name}`), 'utf8');
const routeOf = (method, path) => `${method.toUpperCase()} ${path.replace(/\{\w+\}|ID1/g, ':id')}`;

const NOT_USED = {
  'POST /rules/:id/rule_components': 'Retired in 2019; components are created under their property.',
  'POST /extension_packages/:id': "Adobe's own uploader replaces an archive by PATCH.",
};

const PARENTS = {
  properties: 'companyId',
  appConfigurations: 'companyId',
  extensionPackageUsageAuthorizations: 'extensionPackageId',
};
const LINKS = {
  extensionId: 'ID1',
  ruleId: 'ID1',
  hostId: 'ID1',
  environmentId: 'ID1',
  extensionPackageId: 'ID1',
};
const COMPOSITE =
  /^(publish|transition|upload|waitFor|all|find\w+|compare|upstreamLibraries|\w*[uU]pstreamChain\w*)$/;

function argumentsFor(group, method) {
  if (group === 'search') return [{ query: {} }];
  if (group === 'extensionPackages' && method === 'create') return [{ bytes: new Uint8Array(1) }];
  if (method === 'create' && group !== 'builds')
    return [{ ...LINKS, [PARENTS[group] ?? 'propertyId']: 'ID1' }];
  if (method === 'update') return ['ID1', { bytes: new Uint8Array(1) }];
  if (/^(add|set|remove)(Rules|DataElements|Extensions)$/.test(method)) return ['ID1', ['ID1']];
  if (method === 'createNote' || method === 'assignEnvironment') return ['ID1', 'ID1'];
  return method === 'list' || method === 'current' ? [] : ['ID1'];
}

/** Calls every simple method, and notes the route that each really asks for. */
async function methodsByRoute() {
  const { client, requests } = await serve(({ query, path }) =>
    ok(query['page[size]'] || path === '/search' ? [] : row('ID1')),
  );
  const routes = new Map();
  for (const [group, methods] of Object.entries(client).filter(
    ([name]) => !['api', 'revisions'].includes(name),
  )) {
    for (const method of Object.keys(methods).filter((name) => !COMPOSITE.test(name))) {
      const call = (target) => target[group][method](...argumentsFor(group, method));
      const first = requests.length;
      await call(client);
      const route = routeOf(requests[first].method, requests[first].path);
      if (!routes.has(route)) routes.set(route, call);
    }
  }
  return routes;
}

describe.skipIf(!hasSharedData)("Adobe's material", () => {
  it('has no route that the client lacks without a reason', async () => {
    const routes = await methodsByRoute();
    const operations = Object.entries(parse(read('reactor.yaml')).paths).flatMap(([path, item]) =>
      ['get', 'post', 'put', 'patch', 'delete']
        .filter((method) => item[method])
        .map((method) => routeOf(method, path)),
    );
    expect(operations).toHaveLength(137);
    expect(operations.filter((route) => !routes.has(route)).sort()).toEqual(Object.keys(NOT_USED).sort());
  });

  it('has 107 bodies, each read by the method for its route', async () => {
    const routes = await methodsByRoute();
    const examples = JSON.parse(read('responses/index.json'));
    const errors = {
      401: reactor.AuthenticationError,
      403: reactor.AuthorizationError,
      404: reactor.ResourceNotFoundError,
      429: reactor.RateLimitError,
    };
    const token = read('responses/post.ims.token.v3.json');
    let reply;
    const { connect, requests } = await serve(
      () => reply,
      () => ({ text: token }),
    );
    const client = connect({ retry: false });
    expect(examples).toHaveLength(107);

    for (const { method, path, status, file } of examples) {
      const text = read(`responses/${file}`);
      const body = JSON.parse(text);
      reply = { status, text };
      if (status >= 400) {
        const error = await failure(client.rules.find('RL1'));
        expect(error, file).toBeInstanceOf(errors[status]);
        expect(error.errors[0].code, file).toBe(body.error_code ?? body.errors[0].code);
      } else if (body.access_token) {
        expect(requests[0].headers.authorization).toBe(`Bearer ${body.access_token}`);
      } else {
        const result = await routes.get(routeOf(method, path))(client);
        const resources = result instanceof reactor.SearchResults ? [...result] : [result ?? []].flat();
        const expected = path.includes('/relationships/') ? [] : [body.data].flat();
        expect(
          resources.map((resource) => resource.toJSON()),
          file,
        ).toEqual(
          expected.map(({ id, type, attributes, meta = {}, relationships = {} }) => ({
            id,
            type,
            attributes,
            meta,
            relationships,
          })),
        );
        for (const resource of resources) expect(resource.constructor, file).not.toBe(reactor.Resource);
      }
    }
  });
});
