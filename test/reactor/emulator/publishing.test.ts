import { describe, expect, it } from 'vitest';
import { codeOf, connect, names, ref } from './wire.js';

describe('revisions', () => {
  it('freezes a rule and its components under new ids, whatever happens to the head', async () => {
    const { emulator, get, act, edit, ok } = await connect();
    const id = emulator.demo.web.rules.Purchase;
    const revision = (await act('rules', id, 'revise')).body.data;
    const frozen = await get(`/rules/${revision.id}/rule_components`);
    const [first, second] = await get(`/rules/${id}/rule_components`);
    expect(revision.id).not.toBe(id);
    expect(revision).toMatchObject({
      attributes: { revision_number: 2 },
      relationships: { origin: ref('rules', id) },
    });
    expect(frozen[0].relationships.origin.data.id).toBe(first.id);

    const before = await get(`/rules/${id}`);
    await edit('rule_components', first.id, { name: 'Renamed' });
    await ok('DELETE', `/rule_components/${second.id}`);
    const after = await get(`/rules/${id}`);
    expect([before.attributes.dirty, after.attributes.dirty]).toEqual([false, true]);
    expect(after.attributes.updated_at > before.attributes.updated_at).toBe(true);
    expect(names(await get(`/rules/${id}/rule_components`))).toEqual(['Renamed', 'Record the order']);
    expect(await get(`/rules/${revision.id}/rule_components`)).toEqual(frozen);
    expect(codeOf(await edit('rules', revision.id, { name: 'No' }))).toBe('409 read-only');
  });

  it('keeps a deleted head readable, but off the lists', async () => {
    const { emulator, get, ok, edit } = await connect();
    const { propertyId, rules } = emulator.demo.web;
    await ok('DELETE', `/rules/${rules.Search}`);
    expect((await get(`/rules/${rules.Search}`)).attributes.deleted_at).toMatch(/^\d{4}-/);
    expect(names(await get(`/properties/${propertyId}/rules`))).not.toContain('Search');
    expect(codeOf(await edit('rules', rules.Search, { name: 'Back' }))).toBe('409 deleted-resources');
  });

  it('gives every write a later updated_at, even within one millisecond', async () => {
    const { emulator, get } = await connect({ seed: 'empty' });
    const { propertyId } = emulator.seedProperty({ rules: 100 });
    const times = (await get(`/properties/${propertyId}/rules?page[size]=100`)).map(
      (row) => row.attributes.updated_at,
    );
    expect(new Set(times).size).toBe(100);
  });

  it('refuses bad attributes by name, and changes nothing', async () => {
    const { emulator, get, edit } = await connect();
    const id = emulator.demo.web.dataElements.Currency;
    const before = await get(`/data_elements/${id}`);
    for (const [attributes, code] of [
      [{ name: 'Fine', settings: { value: 1 } }, '422 invalid-settings-syntax'],
      [{ settings: '{oops' }, '422 invalid-settings-syntax'],
      [{ name: ' ' }, '422 invalid'],
      [{ name: 'Consent' }, '409 not-unique'],
      [{ delegate_descriptor_id: 'core::events::click' }, '422 invalid'],
    ]) {
      expect(codeOf(await edit('data_elements', id, attributes))).toBe(code);
    }
    expect(await get(`/data_elements/${id}`)).toEqual(before);
  });
});

describe('libraries', () => {
  it("takes a new property to production with the requests that Adobe's SDK makes", async () => {
    const { emulator, get, ok, create, act, assign, build } = await connect({ seed: 'empty' });
    const { id } = await create(`/companies/${emulator.companyId}`, 'properties', {
      name: 'Site',
      platform: 'web',
      domains: ['example.com'],
    });
    const property = `/properties/${id}`;
    const [core] = await get(`${property}/extensions?filter[platform]=EQ+web&filter[name]=EQ+core`);
    const host = await create(property, 'hosts', {
      name: 'Host',
      type_of: 'sftp',
      encrypted_private_key: 'key',
      port: 22,
    });
    expect(host.attributes).not.toHaveProperty('encrypted_private_key');
    const rule = await create(property, 'rules', { name: 'Click' });
    await create(
      property,
      'rule_components',
      { name: 'Click', delegate_descriptor_id: 'core::events::click', settings: '{}' },
      { extension: ref('extensions', core.id), rules: { data: [{ type: 'rules', id: rule.id }] } },
    );
    const library = await create(property, 'libraries', { name: 'First' });
    const add = async ({ type, id }) =>
      ok('POST', `/libraries/${library.id}/relationships/${type}`, {
        data: [{ type, id: (await act(type, id, 'revise')).body.data.id }],
      });
    const moveTo = async (stage) => {
      const environment = await create(
        property,
        'environments',
        { name: stage, stage },
        { host: ref('hosts', host.id) },
      );
      await assign(library.id, environment.id);
      return environment;
    };

    await add(rule);
    await moveTo('development');
    expect((await build(library.id)).meta.status_details.errors[0].code).toBe('extension-not-found');
    expect(codeOf(await act('libraries', library.id, 'submit'))).toBe('409 build-required');
    await add(core);
    await build(library.id);
    expect(
      (await act('libraries', library.id, 'submit')).body.data.relationships.environment.data,
    ).toBeNull();
    await moveTo('staging');
    await build(library.id);
    await act('libraries', library.id, 'approve');
    const production = await moveTo('production');
    const published = await build(library.id);

    expect((await get(`/libraries/${library.id}`)).attributes.state).toBe('published');
    expect(await get(`/environments/${production.id}/library`)).toBeNull();
    expect(await get(`/builds/${published.id}/rules`)).toMatchObject([
      { attributes: { name: 'Click', published: true } },
    ]);
    expect(await get('/heartbeat')).toBeUndefined();
  });

  it('lists only its changes, and builds them over everything upstream', async () => {
    const { emulator, get, build } = await connect();
    const { libraries } = emulator.demo.web;
    expect(names(await get(`/libraries/${libraries.development}/rules`))).toEqual([
      'Add to cart',
      'Spring banner',
      'Coupon applied',
    ]);
    const rules = await get(`/builds/${(await build(libraries.development)).id}/rules`);
    expect(
      Object.fromEntries(rules.map(({ attributes }) => [attributes.name, attributes.revision_number])),
    ).toEqual({
      'Page view': 2,
      'Add to cart': 2,
      'Spring banner': 2,
      Purchase: 1,
      Search: 1,
      'Coupon applied': 1,
    });
  });

  it.each(['web', 'mobile'])('follows upstream by state in the %s demo', async (platform) => {
    const { emulator, get } = await connect();
    const { libraries } = emulator.demo[platform];
    const chain = [];
    for (let at = { id: libraries.development }; at; at = await get(`/libraries/${at.id}/upstream_library`))
      chain.push(at.id);
    expect(chain).toEqual(
      ['development', 'submitted', 'approved', 'published', 'firstPublished'].map(
        (state) => libraries[state],
      ),
    );
  });

  it('refuses each step that the publishing flow forbids', async () => {
    const { emulator, send, act, assign, edit, get } = await connect();
    const { libraries, environments, rules, propertyId } = emulator.demo.web;
    const add = (library, id) =>
      send('POST', `/libraries/${library}/relationships/rules`, { data: [{ type: 'rules', id }] });
    const second = (await act('rules', rules['Add to cart'], 'revise')).body.data.id;

    expect(codeOf(await add(libraries.development, rules.Purchase))).toBe('422 invalid');
    expect(codeOf(await add(libraries.development, second))).toBe('409 multiple-revisions');
    expect(codeOf(await add(libraries.submitted, second))).toBe('409 read-only');
    expect(codeOf(await add(emulator.demo.mobile.libraries.development, second))).toBe('422 invalid');
    expect(codeOf(await edit('libraries', libraries.published, { name: 'No' }))).toBe('409 read-only');
    expect(codeOf(await act('libraries', libraries.approved, 'publish'))).toBe('409 invalid-transition');
    expect(codeOf(await assign(libraries.development, environments.production))).toBe('422 invalid');
    expect(codeOf(await assign(libraries.rejected, environments.development))).toBe('409 environment-in-use');
    expect(codeOf(await send('POST', `/libraries/${libraries.approved}/builds`))).toBe(
      '409 environment-required',
    );

    const relationships = { environment: ref('environments', environments.development) };
    await send('POST', `/properties/${propertyId}/libraries`, {
      data: { type: 'libraries', attributes: { name: 'Half' }, relationships },
    });
    expect(await get(`/properties/${propertyId}/libraries`)).toHaveLength(6);
  });

  it('publishes nothing when the production build fails', async () => {
    const { emulator, get, assign, build } = await connect({ faults: { failBuilds: true } });
    const { libraries, environments } = emulator.demo.web;
    await assign(libraries.approved, environments.production);
    expect((await build(libraries.approved)).attributes.status).toBe('failed');
    expect((await get(`/libraries/${libraries.approved}`)).attributes.state).toBe('approved');
  });

  it('holds a library still while its build is pending', async () => {
    const { emulator, act, build } = await connect({ processingMs: 60_000 });
    const { development } = emulator.demo.web.libraries;
    expect((await build(development)).attributes.status).toBe('pending');
    expect(codeOf(await act('libraries', development, 'submit'))).toBe('409 build-in-progress');
  });

  it('generates a property of the size asked for', async () => {
    const { emulator, get, send } = await connect({ seed: 'empty' });
    const seeded = emulator.seedProperty({ rules: 40, publishedLibraries: 3, changes: 7 });
    const [live] = await get(`/environments/${seeded.environments.production}/builds`);
    expect((await send('GET', `/builds/${live.id}/rules`)).body.meta.pagination.total_count).toBe(40);
    expect(seeded.publishedLibraryIds).toHaveLength(3);
    const changed = await get(`/libraries/${seeded.developmentLibraryId}/rules`);
    expect(changed.map((row) => row.relationships.origin.data.id)).toEqual(seeded.changedRuleIds);
    expect(changed).toHaveLength(7);
    expect(() => emulator.seedProperty({ rules: 1e9 })).toThrow(/rules must be/);
  });
});
