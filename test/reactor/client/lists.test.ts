import { describe, expect, it } from 'vitest';
import { hastyClock, ok, row, serve } from './support.js';

const ids = (rows) => rows.map(({ id }) => id);
const many = Array.from({ length: 1050 }, (_, at) => row(`RL${at}`));
function page({ query }) {
  const number = Number(query['page[number]'] ?? 1);
  const size = Math.min(query['page[size]'], 100);
  const pagination = { next_page: number * size < many.length ? number + 1 : null, total_count: many.length };
  return ok(many.slice((number - 1) * size, number * size), { meta: { pagination } });
}

describe('lists', () => {
  it('are complete past 999 rows', async () => {
    const { client, requests } = await serve(page);
    expect(ids(await client.rules.listForProperty('PR1'))).toEqual(ids(many));
    expect(requests).toHaveLength(11);
  });

  it('fetch only the pages that are read', async () => {
    const { client, requests } = await serve(page);
    for await (const rule of client.rules.listForProperty('PR1')) if (rule.id === 'RL150') break;
    expect(await client.rules.listForProperty('PR1', { limit: 100 })).toHaveLength(100);
    expect(requests).toHaveLength(3);
  });

  it('wait out a minute of 429s, and resume at the same page', async () => {
    const time = hastyClock();
    const { connect, requests } = await serve((request, n) =>
      n > 2 && time.clock.time < 60_000 ? { status: 429 } : page(request),
    );
    expect(await connect({ ...time, retry: undefined }).rules.listForProperty('PR1')).toHaveLength(1050);
    expect(requests.filter(({ query }) => query['page[number]'] === '2')).toHaveLength(1);
  });

  it('stop and say so when the same page comes back, or throw if strict', async () => {
    const { client } = await serve(() => page({ query: { 'page[size]': 2 } }));
    const types = [];
    client.observe(({ type }) => types.push(type));
    expect(ids(await client.rules.listForProperty('PR1'))).toEqual(['RL0', 'RL1']);
    expect(types).toContain('incomplete-list');
    await expect(client.rules.listForProperty('PR1', { strict: true })).rejects.toMatchObject({
      code: 'REACTOR_INCOMPLETE_LIST',
    });
  });

  it('follow cursor links on the same origin only', async () => {
    const other = await serve(() => ok([]));
    const { client, url } = await serve(({ path, query }) =>
      query.cursor
        ? ok([row('RL2')])
        : ok([row('RL1')], { links: { next: `${path.includes('PR1') ? url : other.url}${path}?cursor=a` } }),
    );
    expect(ids(await client.rules.listForProperty('PR1'))).toEqual(['RL1', 'RL2']);
    await expect(client.rules.listForProperty('PR2')).rejects.toThrow(/another origin/);
    expect(other.requests).toEqual([]);
  });

  it.each(['..', 'PR1/rules?x', '', undefined])('reject the id %j without a request', async (id) => {
    const { client, requests } = await serve(page);
    await expect(client.rules.listForProperty(id)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    expect(requests).toEqual([]);
  });
});

describe('filters that the service ignores', () => {
  const rows = ['a', 'b', 'a,b'].map((name, at) =>
    row(`RL${at}`, {
      name,
      revision_number: at * 5,
      enabled: at > 0,
      created_at: `202${at}-06-01T00:00:00.000Z`,
    }),
  );
  it.each([
    [{ name: 'a' }, ['RL0']],
    [{ name: 'a,b' }, ['RL2']],
    [{ name: 'EQ A' }, []],
    [{ name: 'EQ b,c' }, ['RL1']],
    [{ name: 'NOT a' }, ['RL1', 'RL2']],
    [{ name: 'CONTAINS z,CONTAINS b' }, ['RL1', 'RL2']],
    [{ revision_number: 'GT 5' }, ['RL2']],
    [{ revision_number: 'BETWEEN 5,10', enabled: true }, ['RL1', 'RL2']],
    [{ created_at: 'LT 2021-01-01' }, ['RL0']],
    [{ origin_id: 'RL1' }, ['RL1']],
  ])('%j still holds', async (filter, expected) => {
    const { client } = await serve(() => ok(rows));
    expect(ids(await client.rules.listForProperty('PR1', { filter }))).toEqual(expected);
  });

  it('names a misspelt attribute rather than return everything', async () => {
    const { client } = await serve(() => ok(rows));
    await expect(client.rules.listForProperty('PR1', { filter: { nmae: 'a' } })).rejects.toThrow('"nmae"');
  });
});

describe('search', () => {
  it('sends bare bounds under range, and checks exact names', async () => {
    const { client, requests } = await serve(() =>
      ok([row('RL1', { name: 'Cart' }), row('RL2', { name: 'Cart 2' })]),
    );
    const query = {
      'attributes.name': { value: 'Cart', exact: true },
      'attributes.revision_number': { gt: '0' },
    };
    expect(ids([...(await client.search.perform({ query, resourceTypes: ['rules'] }))])).toEqual(['RL1']);
    expect(JSON.parse(requests[0].body).data).toEqual({
      query: { 'attributes.name': { value: 'Cart' }, 'attributes.revision_number': { range: { gt: '0' } } },
      resource_types: ['rules'],
    });
  });

  it('pages through every hit', async () => {
    const { client } = await serve(({ body }) => {
      const { from, size } = JSON.parse(body).data;
      return ok(many.slice(from, from + size), { meta: { total_hits: many.length } });
    });
    expect(ids(await client.search.all({ query: { type: 'rules' } }))).toEqual(ids(many));
  });

  it.each([{}, { query: {}, size: 101 }, { query: { id: { vaule: 'x' } } }, { query: { id: { gt: 1.5 } } }])(
    'refuses %j',
    async (request) => {
      const { client } = await serve(() => ok([]));
      await expect(client.search.perform(request)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    },
  );
});
