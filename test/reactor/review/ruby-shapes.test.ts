// A scripted server in the shapes that the Ruby client expects: one id in every library, `RE…` revisions,
// `included`, and stages that come from environments.
import { createServer } from 'node:http';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { clientOf, json, names } from './support.js';

const to = (type, id) => ({ type, id });
const rule = (revision) => json('rules', 'RL1', {}, { latest_revision: to('revisions', revision) });
const component = (id, order) =>
  json('rule_components', id, { order, rule_order: 50, settings: '{"v":"%DE1%"}' });
const element = json('data_elements', 'DE1', {
  delegate_descriptor_id: 'core::dataElements::custom-code',
  settings: '{"source":"return 1"}',
});
const library = (id, state = 'development') => json('libraries', id, { state });
const revision = (id, components) => ({
  data: json('revisions', id, {}, { entity: to('rules', 'RL1') }),
  included: [
    json(
      'rules',
      'RL1',
      { name: `At ${id}` },
      { rule_components: components.map((it) => to('rule_components', it)) },
    ),
  ],
});

const routes = {
  '/token': { access_token: 'token', expires_in: 86399 },
  '/properties/PR1/libraries': { data: ['LB_PRD', 'LB_STG', 'LB_DEV'].map((id) => library(id)) },
  '/revisions/RE1': revision('RE1', ['RC_GONE']),
  '/revisions/RE2': revision('RE2', ['RC1', 'RC2']),
  '/rules/RL1/rule_components': {
    data: [component('RC1', 2), component('RC2', 1), component('RC_LATER', 0)],
  },
  '/rule_components/RC_GONE': { data: component('RC_GONE', 0) },
};
for (const [id, stage, included] of [
  ['LB_DEV', 'development', [rule('RE2')]],
  ['LB_STG', 'staging', []],
  ['LB_PRD', 'production', [rule('RE1'), element]],
]) {
  routes[`/libraries/${id}`] = { data: library(id) };
  routes[`/libraries/${id}?include`] = { data: library(id), included };
  routes[`/libraries/${id}/relationships/environment`] = { data: to('environments', stage) };
  routes[`/environments/${stage}`] = { data: json('environments', stage, { stage }) };
}

const server = createServer((request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://localhost');
  const body = routes[pathname + (searchParams.has('include') ? '?include' : '')];
  response
    .writeHead(body ? 200 : 404, { 'content-type': 'application/json' })
    .end(JSON.stringify(body ?? {}));
});
const scope = { libraryId: 'LB_DEV', propertyId: 'PR1' };
let client;

beforeAll(async () => {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}`;
  client = clientOf({
    url,
    tokenUrl: `${url}/token`,
    credentials: { clientId: 'id', clientSecret: 'secret', orgId: 'org' },
  });
});
afterAll(() => {
  server.close();
  server.closeAllConnections();
});

describe("a server in the Ruby client's shapes", () => {
  it('has its upstream ordered by environment', async () => {
    expect(names(await client.libraries.upstreamLibraries('LB_DEV', scope))).toEqual(['LB_STG', 'LB_PRD']);
    expect(await client.libraries.upstreamLibraries('LB_PRD', scope)).toEqual([]);
  });

  it('has its revision ids taken from latest_revision', async () => {
    expect((await client.libraries.findWithResources('LB_DEV')).resourceIndex).toEqual({ RL1: 'RE2' });
    expect(await client.rules.upstreamChain('RL1', scope)).toMatchObject({
      targetRevisionId: 'RE2',
      found: true,
      entries: [
        { stage: 'staging', present: false },
        { stage: 'production', revisionId: 'RE1', entitySnapshot: { name: 'At RE1' } },
      ],
    });
  });

  it("has a rule's components taken from its revision's linkage", async () => {
    const chain = await client.rules.comprehensiveUpstreamChain('RL1', scope);
    expect(names(chain.targetComprehensiveResource.ruleComponents)).toEqual(['RC2', 'RC1']);
    expect(names(chain.entries[0].comprehensiveResource.ruleComponents)).toEqual(['RC_GONE']);
    const { entries } = await client.libraries.compare('LB_DEV', 'LB_PRD', scope);
    expect(entries.map(({ status }) => status)).toEqual(['modified', 'unchanged']);
  });

  it("gives payloads in that client's layout", async () => {
    const { normalizedPayload } = await client.dataElements.findComprehensive('DE1', scope);
    expect(Object.keys(normalizedPayload).join(' ')).toBe(
      'kind id attributes launch_raw name delegate_descriptor_id configuration normalization_status associations',
    );
    expect(normalizedPayload).toMatchObject({
      kind: 'data_element',
      configuration: { language: 'javascript', source: 'return 1' },
      normalization_status: 'normalized',
      associations: { impacted_rules: [{ id: 'RL1', type: 'rules', revision_id: 'RE2' }] },
    });
  });
});
