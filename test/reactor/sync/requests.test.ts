import { describe, expect, it } from 'vitest';
import { names, publish, startReactor, startSync } from './support.js';

async function start(place?) {
  const reactor = await startReactor();
  const { client, web } = reactor;
  const options = place ?? { libraryId: web.libraries.development };
  return { ...reactor, ...(await startSync({ client, propertyId: web.propertyId, ...options })) };
}

describe('ReactorSyncApi', () => {
  it('finds what a data element affects, through others, by name or id and with no network', async () => {
    const { sync, emulator, web } = await start();
    const impact = await sync.impact('Cart items');
    expect(names(impact.rules)).toEqual(['Add to cart', 'Purchase']);
    expect(names(impact.dataElements)).toEqual(['Cart summary', 'Cart total']);

    await emulator.close();
    expect(await sync.impact(web.dataElements['Cart items'])).toEqual(impact);
    await expect(sync.impact('Nothing')).rejects.toMatchObject({ code: 'REACTOR_NOT_FOUND' });
  });

  it('searches its own property only', async () => {
    const { sync, client, web } = await start();
    const search = { query: { 'attributes.name': 'Launch' }, resourceTypes: ['libraries' as const] };
    expect((await client.search.perform(search)).totalHits).toBe(2);

    const found = await sync.search(search);
    expect(found.totalHits).toBe(1);
    expect(found.results[0].id).toBe(web.libraries.firstPublished);
    expect(names((await sync.search('Spring')).results)).toContain('Spring banner');
    await expect(sync.search({} as never)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });

  it('follows a resource upstream', async () => {
    const { sync, web } = await start();
    const chain = await sync.upstreamChain(web.rules['Page view']);

    expect(chain.entries.map(({ stage, revisionId }) => [stage, revisionId !== null])).toEqual([
      ['staging', false],
      ['staging', true],
      ['production', true],
    ]);
    expect(chain).toMatchObject({
      found: true,
      nearestMatch: { libraryId: web.libraries.approved, entitySnapshot: { name: 'Page view' } },
    });
  });

  it('answers other requests while one hangs', async () => {
    const { sync, emulator } = await start();
    emulator.faults.intercept = ({ path }) => (path === '/search' ? new Promise(() => undefined) : undefined);
    const hanging = sync.search('Spring').catch(({ code }) => code);
    expect((await sync.impact('Currency')).rules).not.toEqual([]);
    expect(await Promise.race([hanging, Promise.resolve('waiting')])).toBe('waiting');
  });

  it('refreshes at once, and loads again only when forced', async () => {
    const { sync, client, emulator, web } = await start({ stage: 'production' });
    await sync.getSnapshot();
    await publish(client, web.libraries.approved);
    const [first, second] = await Promise.all([sync.refresh(), sync.refresh()]);
    expect(first).toEqual([
      { status: 'modified', resourceType: 'rules', id: web.rules['Page view'], name: 'Page view' },
    ]);
    expect(second).toEqual(first);

    emulator.clearRequests();
    expect(await sync.refresh({ force: true })).toEqual([]);
    expect(emulator.requestCount).toBeGreaterThan(2);

    emulator.faults.failEvery = 1;
    await expect(sync.refresh()).rejects.toMatchObject({ code: 'REACTOR_SERVER' });
  });
});
