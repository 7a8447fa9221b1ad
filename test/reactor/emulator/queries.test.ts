import { describe, expect, it } from 'vitest';
import { codeOf, connect, names } from './wire.js';

describe('lists', () => {
  it('pages by number, 25 at a time and never more than 100', async () => {
    const { emulator, send } = await connect({ seed: 'empty' });
    const path = `/properties/${emulator.seedProperty({ rules: 130 }).propertyId}/rules`;
    expect((await send('GET', path)).body.data).toHaveLength(25);
    const first = (await send('GET', `${path}?page[size]=999`)).body;
    const last = (await send('GET', first.links.next.slice(emulator.url.length))).body;
    expect(new Set(names([...first.data, ...last.data])).size).toBe(130);
    expect(last.meta.pagination).toEqual({
      current_page: 2,
      next_page: null,
      prev_page: 1,
      total_pages: 2,
      total_count: 130,
    });
    expect(codeOf(await send('GET', `${path}?page[number]=0`))).toBe('400 bad-request');
  });

  it.each([
    ['filter[name]=EQ Search', ['Search']],
    ['filter[name]=EQ search', []],
    ['filter[name]=EQ Search,Purchase&sort=-name', ['Search', 'Purchase']],
    ['filter[name]=CONTAINS cart,CONTAINS view&sort=+name', ['Add to cart', 'Page view']],
    ['filter[enabled]=NOT true', ['Spring banner']],
    ['filter[name]=EQ Search&filter[name]=EQ Purchase', ['Purchase']],
    ['filter[name]=EQ Search&filter[enabled]=EQ false', []],
    ['filter[created_at]=LT 2020-01-01T00:00:00Z', []],
    ['filter[name]=EQ Search&filter[revision_number]=BETWEEN 0,1', ['Search']],
    ['filter[name]=EQ Search&filter[enabled]=false', ['Search']],
  ])('answers %s', async (query, expected) => {
    const { emulator, get } = await connect();
    expect(names(await get(`/properties/${emulator.demo.web.propertyId}/rules?${query}`))).toEqual(expected);
  });
});

describe('search', () => {
  it.each([
    [{ 'attributes.name': { value: 'TOT car' } }, ['Cart total']],
    [
      { 'attributes.name': { value: 'legacy discount', value_operator: 'OR' } },
      ['Discount', 'Legacy campaign'],
    ],
    [{ 'attributes.*': { value: 'document.title' } }, ['Page name']],
    [{ 'attributes.delegate_descriptor_id': { value: 'cookie' } }, ['Consent']],
    [{ 'attributes.delegate_descriptor_id': { value: 'cook' } }, []],
    [{ 'attributes.default_value': { exists: true } }, ['Consent', 'Page name']],
    [{ 'attributes.revision_number': { range: { gt: '1', lte: '2' } } }, ['Cart total', 'Page name']],
    [{ 'meta.latest_revision_number': { exists: true } }, []],
    [{ 'relationships.property.data.id': { value: 'PR' } }, []],
  ])('answers %j', async (query, expected) => {
    const { emulator, ok } = await connect();
    const hits = await ok('POST', '/search', {
      data: {
        query: {
          'attributes.revision_number': { value: 0 },
          'relationships.property.data.id': { value: emulator.demo.web.propertyId },
          ...query,
        },
        resource_types: ['data_elements'],
        sort: [{ 'attributes.name': 'asc' }],
      },
    });
    expect(names(hits)).toEqual(expected);
  });

  it('pages with from, and refuses a size over 100', async () => {
    const { send } = await connect();
    const { body } = await send('POST', '/search', {
      data: { resource_types: ['properties'], from: 1, size: 5 },
    });
    expect([names(body.data), body.meta.total_hits]).toEqual([['Shop app'], 2]);
    expect(codeOf(await send('POST', '/search', { data: { size: 101 } }))).toBe('400 bad-request');
  });
});
