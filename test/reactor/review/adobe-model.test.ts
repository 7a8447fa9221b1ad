import { setImmediate } from 'node:timers/promises';
import { LibrarySnapshot, MemoryRevisionCache } from 'eventhub-runtime/reactor';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { clientOf, names } from './support.js';

let emulator;
beforeAll(async () => void (emulator = await startEmulator()));
afterAll(() => emulator.close());

function seed(options) {
  const site = emulator.seedProperty({ rules: 10, dataElements: 5, changes: 2, ...options });
  emulator.clearRequests();
  return {
    site,
    client: clientOf(emulator),
    development: site.developmentLibraryId,
    production: site.publishedLibraryIds.at(-1),
    scope: { libraryId: site.developmentLibraryId, propertyId: site.propertyId },
  };
}

describe('compare', () => {
  it('holds 6 changes against 300 published rules in at most 40 requests, from cold', async () => {
    const { site, client, development, production } = seed({ rules: 300, dataElements: 100, changes: 6 });
    const comparison = await client.libraries.compare(development, production, {
      propertyId: site.propertyId,
    });
    const documents = comparison.changesetDocuments();
    expect(emulator.requestCount + emulator.tokenRequestCount).toBeLessThanOrEqual(40);
    expect(comparison.entries).toHaveLength(401);
    expect(comparison.modifiedEntries.map((it) => it.resourceId).sort()).toEqual(
      [...site.changedRuleIds].sort(),
    );
    expect(documents.map((it) => it.position)).toEqual([0, 1, 2, 3, 4, 5]);
    for (const { old_content, new_content } of documents) {
      expect(new_content).toContain(' ran again');
      expect(new_content.replace(' ran again', ' ran')).toBe(old_content);
    }
  });

  it('sees no change in a new revision of the same content, and finds impacted rules on demand', async () => {
    const { site, client, development, production } = seed({ changes: 0 });
    const element = site.dataElements['Element 4'];
    await client.rules.update(site.rules['Rule 1'], { name: 'For a moment' });
    await client.rules.update(site.rules['Rule 1'], { name: 'Rule 1' });
    await client.dataElements.update(element, { force_lower_case: true });
    await client.libraries.addRules(development, [(await client.rules.revise(site.rules['Rule 1'])).id]);
    await client.libraries.addDataElements(development, [(await client.dataElements.revise(element)).id]);

    const comparison = await client.libraries.compare(development, production);
    expect(comparison.entries[0].currentRevisionId).not.toBe(comparison.entries[0].baselineRevisionId);
    expect(comparison.changedEntries).toMatchObject([{ name: 'Element 4', status: 'modified' }]);
    const impacted = await comparison.impactedRulesFor(comparison.changedEntries[0]);
    expect(names(impacted)).toEqual(['Rule 10', 'Rule 4', 'Rule 5', 'Rule 9']);
    const documents = await comparison.changesetDocuments({ includeUnchanged: true });
    expect(documents).toHaveLength(16);
    expect(documents[1].old_content).toContain('Rule 10 ran');
  });

  it('compares an earlier publish as it stood, with an empty side for what it lacks', async () => {
    const { site, client, production } = seed({ publishedLibraries: 2 });
    const forward = await client.libraries.compare(production, site.publishedLibraryIds[0]);
    const back = await client.libraries.compare(site.publishedLibraryIds[0], production);
    expect(forward.addedEntries).toHaveLength(8);
    expect(names(back.removedEntries)).toEqual(names(forward.addedEntries));
    expect(back.changesetDocuments()[0]).toMatchObject({ new_content: '', metadata: { status: 'removed' } });
  });
});

describe('snapshots', () => {
  it('hold what a build of the library holds, or only its own changes', async () => {
    const { site, client, development } = seed();
    const snapshot = await client.libraries.findSnapshot(development);
    const served = await client.environments.findSnapshot(site.environments.development);
    expect(snapshot.rules).toHaveLength(10);
    expect(snapshot.resourceIndex).toEqual(served.resourceIndex);
    expect((await client.builds.findSnapshot(served.buildId)).library.id).toBe(development);
    expect(await client.environments.findSnapshot(site.environments.spare)).toBeNull();
    const { resourceIndex } = await client.libraries.findWithResources(development);
    expect(Object.keys(resourceIndex).sort()).toEqual([...site.changedRuleIds].sort());
    expect((await client.libraries.findDirectSnapshot(development)).resourceIndex).toEqual(resourceIndex);
  });

  it('add up the published libraries when builds cannot be listed', async () => {
    const { client, development } = seed();
    const withoutBuilds = clientOf(emulator, {
      fetch: async (url, init) =>
        String(url).includes('/builds') ? new Response('{}', { status: 404 }) : fetch(url, init),
    });
    const { resourceIndex } = await client.libraries.findSnapshot(development);
    expect((await withoutBuilds.libraries.findSnapshot(development)).resourceIndex).toEqual(resourceIndex);
  });

  it('read six rules at a time, and stop rather than come back partial', async () => {
    const { development } = seed({ rules: 40 });
    let started = 0;
    const client = clientOf(emulator, {
      async fetch(url, init) {
        if (!String(url).includes('/rule_components')) return fetch(url, init);
        started++;
        await setImmediate();
        return new Response('{}', { status: 403 });
      },
    });
    await expect(client.libraries.findSnapshot(development)).rejects.toMatchObject({ status: 403 });
    expect(started).toBe(6);
  });

  it('answer the same after storage, and refuse a damaged copy', async () => {
    const { site, client, development } = seed();
    const snapshot = await client.libraries.findSnapshot(development);
    const stored = JSON.parse(JSON.stringify(snapshot));
    const core = LibrarySnapshot.fromJSON(stored).comprehensiveResource(site.extensions.core);
    expect([core.dataElements.length, core.ruleComponents.length, core.rules.length]).toEqual([5, 30, 10]);
    expect(core.normalizedJson).toBe(snapshot.comprehensiveResource(site.extensions.core).normalizedJson);
    for (const damage of [{ version: 2 }, { rules: null }, { ruleComponentsByRuleId: {} }]) {
      expect(() => LibrarySnapshot.fromJSON({ ...stored, ...damage })).toThrow(
        /not a stored library snapshot/,
      );
    }
  });

  it('can be read from version 1 of the stored format', () => {
    const snapshot = LibrarySnapshot.fromJSON({
      version: 1,
      propertyId: 'PR1',
      buildId: null,
      library: { id: 'LB1', type: 'libraries' },
      rules: [{ id: 'RL1', type: 'rules' }],
      dataElements: [{ id: 'DE1', type: 'data_elements', attributes: { name: 'a' } }],
      extensions: [],
      ruleComponentsByRuleId: {
        RL1: [{ id: 'RC1', type: 'rule_components', attributes: { settings: '{"v":"%a%"}' } }],
      },
    });
    expect(snapshot.impactedRulesFor('DE1')).toMatchObject([{ id: 'RL1' }]);
  });
});

describe('the revision cache', () => {
  const componentReads = () =>
    emulator.requests.filter(({ path }) => path.includes('/rule_components')).length;

  it('fetches a revision once, across calls at the same time and across clients that share it', async () => {
    const { development } = seed();
    const cache = new Map();
    const { libraries } = clientOf(emulator, { cache });
    await Promise.all([libraries.findSnapshot(development), libraries.findSnapshot(development)]);
    await clientOf(emulator, { cache }).libraries.findSnapshot(development);
    expect(componentReads()).toBe(10);
  });

  it('gives the right answer when the cache is damaged and full', async () => {
    const { development } = seed();
    const cache = { get: () => '[{"id":', set: () => Promise.reject(new Error('full')) };
    expect(
      (await clientOf(emulator, { cache }).libraries.findSnapshot(development)).ruleComponents,
    ).toHaveLength(30);
  });

  it('never keeps a head', async () => {
    const { site, client } = seed();
    await client.revisions.find(site.rules['Rule 1']);
    await client.rules.update(site.rules['Rule 1'], { name: 'Renamed' });
    expect((await client.revisions.find(site.rules['Rule 1'])).entitySnapshot.name).toBe('Renamed');
  });

  it('drops the least recently used text at its limit', () => {
    const cache = new MemoryRevisionCache(4);
    for (const key of ['a', 'b', 'a', 'c']) if (!cache.get(key)) cache.set(key, 'xx');
    expect(['a', 'b', 'c'].map((key) => cache.get(key))).toEqual(['xx', undefined, 'xx']);
  });
});

describe('upstream', () => {
  it('follows library state and ends at production', async () => {
    const { libraries: ids, propertyId } = emulator.demo.web;
    const upstream = async (id) =>
      (await clientOf(emulator).libraries.upstreamLibraries(id, { propertyId })).map((it) => it.id);
    expect(await upstream(ids.development)).toEqual([ids.submitted, ids.approved, ids.published]);
    expect(await upstream(ids.published)).toEqual([]);
  });

  it('finds a rule that an earlier library published, by head or by revision id', async () => {
    const { site, client, scope, production } = seed();
    const head = site.rules['Rule 1'];
    const chain = await client.rules.upstreamChain(head, scope);
    expect(chain.nearestMatch).toMatchObject({ stage: 'production', library: { id: production } });
    expect(chain.nearestMatch.revisionId).not.toBe(chain.targetRevisionId);
    const again = await client.libraries.upstreamChainForResource(chain.targetRevisionId, scope);
    expect([...again].map((it) => it.revisionId)).toEqual([chain.nearestMatch.revisionId]);
    expect(await client.revisions.find(chain.targetRevisionId)).toMatchObject({
      entityId: head,
      entityType: 'rules',
    });
  });

  it('gives each library its own components, and fetches those of no other rule', async () => {
    const { site, client, scope } = seed();
    const chain = await client.rules.comprehensiveUpstreamChain(site.rules['Rule 1'], scope);
    expect(chain.targetComprehensiveResource.normalizedJson).toContain('ran again');
    expect(chain.nearestMatch.normalizedJson).toContain("Rule 1 ran'");
    expect(emulator.requests.filter(({ path }) => path.includes('/rule_components'))).toHaveLength(2);
  });

  it('explains an absent resource, a wrong property and a forgotten library id', async () => {
    const { site, client, scope } = seed();
    const id = site.rules['Rule 1'];
    await expect(client.rules.findComprehensive('RL0', scope)).rejects.toMatchObject({
      code: 'REACTOR_NOT_FOUND',
    });
    await expect(client.rules.upstreamChain(id, { ...scope, propertyId: 'PR0' })).rejects.toThrow(
      /belongs to/,
    );
    await expect(client.rules.upstreamChain(id)).rejects.toThrow(/libraryId/);
  });
});
