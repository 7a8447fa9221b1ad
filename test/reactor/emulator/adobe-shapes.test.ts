import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { hasSharedData, sharedData } from '../../support/shared-data.js';
import { connect, packageForm, ref } from './wire.js';

const read = (file) => readFileSync(sharedData(`reactor/${file}`), 'utf8');
const MEMBERS = /relationships\/(rules|data_elements|extensions)$/;

/** An emulator with one resource of every type, and a valid request for any route. */
async function furnish() {
  const wire = await connect();
  const { emulator, get, ok, send, create, act } = wire;
  const { web } = emulator.demo;
  const company = `/companies/${emulator.companyId}`;
  const property = `/properties/${web.propertyId}`;
  const packages = await get('/extension_packages');
  const core = ref('extensions', web.extensions.core);
  const rule = web.rules['Add to cart'];
  const creates = {
    properties: [{ name: 'New', platform: 'web', domains: ['example.com'] }],
    app_configurations: [
      { name: 'Push', app_id: 'com.example', platform: 'mobile', messaging_service: 'apns' },
    ],
    callbacks: [{ url: 'https://127.0.0.1:1/', subscriptions: [] }],
    data_elements: [
      { name: 'New', delegate_descriptor_id: 'core::dataElements::constant' },
      { extension: core },
    ],
    environments: [{ name: 'New', stage: 'development' }, { host: ref('hosts', web.hostId) }],
    extensions: [
      {},
      {
        extension_package: ref(
          'extension_packages',
          packages.find((row) => row.attributes.name === 'adobe-analytics').id,
        ),
      },
    ],
    hosts: [{ name: 'New', type_of: 'akamai' }],
    libraries: [{ name: 'New' }],
    notes: [{ text: 'A note' }],
    rules: [{ name: 'New' }],
    rule_components: [
      { name: 'New', delegate_descriptor_id: 'core::events::click' },
      { extension: core, rules: { data: [{ type: 'rules', id: rule }] } },
    ],
    secrets: [
      { name: 'New', type_of: 'token', credentials: { token: 'hush' } },
      { environment: ref('environments', web.environments.development) },
    ],
    extension_package_usage_authorizations: [{ authorized_org_id: 'other@AdobeOrg' }],
  };
  const made = async (parent, type) => (await create(parent, type, ...creates[type])).id;
  const upload = await ok('POST', '/extension_packages', packageForm({ name: 'mine', version: '1.0.0' }));
  const library = web.libraries.development;
  await made(`/libraries/${library}`, 'notes');
  const ids = {
    companies: emulator.companyId,
    properties: web.propertyId,
    rules: rule,
    libraries: library,
    extensions: web.extensions.core,
    data_elements: web.dataElements.Currency,
    environments: web.environments.development,
    extension_packages: upload.id,
    rule_components: (await get(`/rules/${rule}/rule_components`))[0].id,
    builds: (await get(`/libraries/${library}/builds`))[0].id,
    audit_events: (await get('/audit_events?filter[type_of]=EQ rule.created'))[0].id,
    app_configurations: await made(company, 'app_configurations'),
    callbacks: await made(property, 'callbacks'),
    hosts: await made(property, 'hosts'),
    notes: await made(property, 'notes'),
    secrets: await made(property, 'secrets'),
    extension_package_usage_authorizations: await made(
      `/extension_packages/${upload.id}`,
      'extension_package_usage_authorizations',
    ),
  };

  // Routes that need a resource in another state than the one above.
  const otherIds = {
    'DELETE /environments/{ENVIRONMENT_ID}': web.environments.spare,
    'GET /libraries/{LIBRARY_ID}/extensions': web.libraries.firstPublished,
    'PATCH /builds/{BUILD_ID}': (await get(`/environments/${web.environments.production}/builds`))[0].id,
  };

  async function request(method, template, variant?) {
    const [, type, hasId, name] = template.split('/');
    const id = otherIds[`${method} ${template}`] ?? ids[type];
    const path = template.replace(/\{\w+\}/, id);
    const member = MEMBERS.exec(path)?.[1];
    if (method === 'GET') return send(method, path);
    if (path === '/search') return send(method, path, { data: { resource_types: ['data_elements'] } });
    if (member) {
      const [head] = await get(`${property}/${member}`);
      const revision = (await act(member, head.id, 'revise')).body.data;
      return send(method, path, { data: [{ type: member, id: revision.id }] });
    }
    if (name === 'relationships') return send(method, path, ref('environments', web.environments.spare));
    if (method === 'DELETE') return send(method, path);
    if (method === 'POST' && type === 'extension_packages' && !name) {
      return send(method, path, packageForm({ name: hasId ? 'mine' : 'other', version: '1.0.0' }));
    }
    if (method === 'POST') {
      const [attributes, relationships] = creates[name] ?? [];
      return send(method, path, { data: { type: name, attributes, relationships } });
    }
    const action =
      variant ?? { builds: 'republish', secrets: 'test', extension_packages: 'discontinue' }[type];
    return action ? act(type, id, action) : wire.edit(type, id, {});
  }
  return { ...wire, request };
}

/** Dotted paths of the fields in a body. Rows of a list share one path, and attribute values are not entered. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value))
    return path === '.data'
      ? value.flatMap((row) => fieldsOf(row, path))
      : path === '.errors'
        ? fieldsOf(value[0], path)
        : [];
  if (typeof value !== 'object' || value === null || /\.attributes\.\w+$/.test(path)) return [];
  return Object.entries(value).flatMap(([key, member]) => [
    `${path}.${key}`,
    ...fieldsOf(member, `${path}.${key}`),
  ]);
}

describe.skipIf(!hasSharedData)("the emulator beside Adobe's material", () => {
  it("answers with the status and every field of each of Adobe's 107 example bodies", async () => {
    const examples = JSON.parse(read('responses/index.json'));
    expect(examples).toHaveLength(107);
    let reader;
    const gaps = [];
    for (const { method, path, status, file, variant } of examples) {
      const wire = method === 'GET' ? (reader ??= await furnish()) : await furnish();
      const { emulator, send } = wire;
      const special = {
        'error.404-not-found.json': () => send('GET', '/rules/RL0'),
        'error.401-token-invalid.json': () =>
          send('GET', '/profile', undefined, { authorization: 'Bearer no' }),
        'error.403-token-missing.json': () => send('GET', '/profile', undefined, { authorization: '' }),
        'error.403-api-key-missing.json': () => send('GET', '/profile', undefined, { 'x-api-key': '' }),
        'error.429-too-many-requests.json': () => {
          emulator.faults.rateLimit = { requests: 0, perMs: 1000 };
          return send('GET', '/profile');
        },
        'post.ims.token.v3.json': () => {
          const { clientId, clientSecret } = emulator.credentials;
          return send(
            'POST',
            path,
            `grant_type=client_credentials&scope=openid&client_id=${clientId}&client_secret=${clientSecret}`,
          );
        },
        // This example is one page of several.
        'get.extension_package_usage_authorizations.json': async () => {
          await wire.request('POST', '/extension_packages/{ID}/extension_package_usage_authorizations');
          return send('GET', `${path}?page[size]=1`);
        },
      }[file];
      const reply = await (special ? special() : wire.request(method, path, variant));
      const ours = new Set(fieldsOf(reply.body));
      // One example has "rule component" for "property", which its note calls a slip.
      const theirs = fieldsOf(
        JSON.parse(read(`responses/${file}`).replaceAll('"rule component"', '"property"')),
      );
      const missing = [...new Set(theirs)].filter((field) => !ours.has(field));
      if (missing.length > 0 || reply.status !== status)
        gaps.push({ file, status: [status, reply.status], missing });
      if (wire !== reader) await emulator.close();
    }
    expect(gaps).toEqual([]);
  }, 60_000);

  it("serves all 137 operations of Adobe's OpenAPI document", async () => {
    const operations = Object.entries(parse(read('reactor.yaml')).paths).flatMap(([path, item]) =>
      ['get', 'post', 'patch', 'put', 'delete']
        .filter((method) => item[method])
        .map((method) => [method.toUpperCase(), path]),
    );
    expect(operations).toHaveLength(137);
    const reader = await furnish();
    const refused = [];
    for (const [method, path] of operations) {
      const wire = method === 'GET' ? reader : await furnish();
      const { status, body } = await wire.request(method, path);
      if (status >= 300) refused.push([method, path, status, body.errors[0].detail]);
      if (wire !== reader) await wire.emulator.close();
    }
    expect(refused).toEqual([]);
  }, 60_000);
});
