import { Event, Extension } from 'eventhub-runtime';
import { REACTOR_SYNC_NAME, ReactorChanged, ReactorState, ReactorSync } from 'eventhub-runtime/reactor';
import { describe, expect, it, vi } from 'vitest';
import { contentsOf, names, publish, startHub, startReactor, startSync } from './support.js';

const summary = ({ changes }) => changes.map(({ status, name }) => `${status} ${name}`);

async function following(target) {
  const reactor = await startReactor();
  const { client, web } = reactor;
  const place = target === 'library' ? { libraryId: web.libraries.development } : { stage: target };
  const app = await startSync({ client, propertyId: web.propertyId, ...place });
  await app.rested();
  return { ...reactor, ...app };
}

describe('ReactorSync', () => {
  it('is pending while it first loads, then holds every publish so far', async () => {
    const { client, web } = await startReactor();
    const { state, sync, changes } = await startSync({
      client,
      propertyId: web.propertyId,
      stage: 'production',
    });
    expect(state().status).toBe('PENDING');

    const snapshot = await sync.getSnapshot();
    expect(state()).toEqual({ status: 'SET', value: snapshot });
    expect(snapshot).toMatchObject({
      platform: 'web',
      stage: 'production',
      libraryId: web.libraries.published,
    });
    expect(names(snapshot.rules)).toEqual(['Add to cart', 'Page view', 'Purchase', 'Spring banner']);
    expect(snapshot.rules[0]).toMatchObject({
      id: web.rules['Add to cart'],
      enabled: true,
      components: [
        { delegateDescriptorId: 'core::events::click', settings: { elementSelector: '.add-to-cart' } },
        { delegateDescriptorId: 'core::conditions::value-comparison', negate: false },
        { delegateDescriptorId: 'core::actions::custom-code' },
      ],
    });
    expect(snapshot.dataElements.find(({ name }) => name === 'Consent')).toMatchObject({
      settings: { name: 'consent' },
      defaultValue: 'no',
      forceLowerCase: true,
    });
    expect(changes).toEqual([]);
  });

  it.each([
    ['staging', ['Search'], ['Coupon applied']],
    ['development', ['Search', 'Coupon applied'], []],
    ['library', ['Purchase', 'Search', 'Coupon applied'], ['Exit pop-up']],
  ])('follows %s with what it inherits', async (target, present, absent) => {
    const rules = names((await following(target)).state().value.rules);
    expect(rules).toEqual(expect.arrayContaining(present));
    expect(rules.filter((name) => absent.includes(name))).toEqual([]);
  });

  it.each(['production', 'development', 'library'])(
    'takes at most 2 requests for a poll of %s that finds nothing new',
    async (target) => {
      const { emulator, poll, state, changes } = await following(target);
      const before = state().value;
      emulator.clearRequests();

      expect(await poll()).toBe(60_000);
      expect(emulator.requestCount + emulator.tokenRequestCount).toBe(2);
      expect(state().value).toBe(before);
      expect(changes).toEqual([]);
    },
  );

  it('says what a publish changed, at an event that already sees it, and fetches only the new rule', async () => {
    const { client, emulator, web, hub, poll, changes } = await following('production');
    const seen = [];
    hub.registerEventListener(ReactorChanged, (event) => seen.push(hub.getSharedState(ReactorState, event)));
    await publish(client, web.libraries.submitted);
    emulator.clearRequests();
    await poll();

    expect(changes.map(summary)).toEqual([['added Search', 'added Search term']]);
    expect(names(seen[0].value.rules)).toContain('Search');
    expect(emulator.requests.filter(({ path }) => path.endsWith('/rule_components'))).toHaveLength(1);
  });

  it('learns of an edit to its library, and of a change upstream', async () => {
    const { client, web, poll, changes } = await following('library');
    const held = await client.libraries.rules(web.libraries.development);
    const dropped = held.filter(({ name }) => /Coupon|banner/.test(name)).map(({ id }) => id);
    await client.libraries.removeRules(web.libraries.development, dropped);
    await poll();
    await client.libraries.reject(web.libraries.submitted);
    await poll();

    expect(changes.map(summary)).toEqual([
      ['modified Spring banner', 'removed Coupon applied'],
      ['removed Search', 'removed Search term'],
    ]);
  });

  it('does not call a new revision with the same content a change', async () => {
    const { client, web, sync, state, changes } = await following('library');
    await client.rules.update(web.rules.Purchase, { name: 'Purchase' });
    const revision = await client.rules.revise(web.rules.Purchase);
    await client.libraries.addRules(web.libraries.development, [revision.id]);

    expect(await sync.refresh()).toEqual([]);
    expect(state().value.rules.map(({ revisionId }) => revisionId)).toContain(revision.id);
    expect(changes).toEqual([]);
  });

  it('never publishes a library that changed while it was read', async () => {
    const { client, emulator, web } = await startReactor();
    emulator.faults.intercept = async ({ path }) => {
      if (!path.endsWith('/rule_components')) return undefined;
      emulator.faults.intercept = undefined;
      await client.libraries.reject(web.libraries.submitted);
    };
    const app = await startSync({ client, propertyId: web.propertyId, libraryId: web.libraries.development });
    await app.rested();
    expect(app.state().status).toBe('PENDING');

    await app.poll();
    expect(names(app.state().value.rules)).not.toContain('Search');
  });

  it.each([
    ['fails', { status: 500 }],
    ['is cut', { drop: true }],
    ['is not JSON', { status: 200, body: '<html>' }],
  ])('keeps the good snapshot when one request of a load %s, then catches up', async (_, fault) => {
    const { client, emulator, web, hub, poll, state, storage, changes, errors } =
      await following('production');
    const [before, stored] = [state().value, await contentsOf(storage)];
    await publish(client, web.libraries.submitted);
    emulator.faults.intercept = ({ path }) => (path.endsWith('/rule_components') ? fault : undefined);
    await poll();

    expect(state()).toEqual({ status: 'SET', value: before });
    expect(await contentsOf(storage)).toEqual(stored);
    expect(errors).toHaveLength(1);
    expect(JSON.stringify(hub.diagnose())).toContain('keeping the last good snapshot');

    emulator.faults.intercept = undefined;
    await poll();
    expect(changes.map(summary)).toEqual([['added Search', 'added Search term']]);
  });

  it('keeps the good snapshot when the service repeats a page of a list', async () => {
    const { client, emulator, web, poll, state, errors } = await following('production');
    const before = state().value;
    const [rule] = await client.builds.rules(before.buildId);
    await publish(client, web.libraries.submitted);
    const body = { data: [rule], meta: { pagination: { next_page: 2, total_count: 5 } } };
    emulator.faults.intercept = ({ path }) =>
      /^\/builds\/\w+\/rules/.test(path) ? { status: 200, body } : undefined;
    await poll();

    expect(state().value).toBe(before);
    expect(errors).toMatchObject([{ code: 'REACTOR_INCOMPLETE_LIST' }]);
  });

  it('backs off up to five minutes, reports an outage once, and then returns to its interval', async () => {
    const { emulator, poll, errors } = await following('production');
    emulator.faults.failEvery = 1;
    for (const longest of [5, 10, 20, 40, 80, 160, 300, 300]) {
      const wait = await poll();
      expect(wait).toBeLessThanOrEqual(longest * 1000);
      expect(wait).toBeGreaterThanOrEqual(longest * 750);
    }
    expect(errors).toMatchObject([{ code: 'REACTOR_SERVER' }]);
    emulator.faults.failEvery = undefined;
    expect(await poll()).toBe(60_000);
  });

  it('tells a waiting dependant why, and releases it when the load succeeds', async () => {
    const { client, web, emulator } = await startReactor();
    emulator.faults.failEvery = 1;
    const { hub, sync } = await startSync({ client, propertyId: web.propertyId, stage: 'production' });
    const heard = vi.fn();
    await hub.registerExtension(
      class extends Extension {
        name = 'com.example.dependant';
        onRegistered = () => void this.api.registerEventListener('ping', 'ping', heard);
        readyForEvent = (event?) => this.api.getSharedState(ReactorState, event).status === 'SET';
      },
    );
    hub.dispatch(new Event('Ping', 'ping', 'ping'));
    await expect(sync.getSnapshot()).rejects.toMatchObject({ code: 'REACTOR_SERVER', status: 503 });

    expect(String(hub.diagnose())).toMatch(
      /com\.example\.dependant[^]*attempt 1 to load Tags property PR[^]*503/,
    );
    expect(heard).not.toHaveBeenCalled();

    emulator.faults.failEvery = undefined;
    await sync.refresh();
    await hub.idle();
    expect(heard).toHaveBeenCalledOnce();
  });

  it('says what is wrong with a stage or library that cannot be followed', async () => {
    const { client, web, mobile } = await startReactor();
    for (const [options, message] of [
      [{ stage: 'development', environmentId: web.environments.spare }, /no succeeded build/],
      [{ stage: 'staging', environmentId: web.environments.production }, /no such environment/],
      [{ libraryId: mobile.libraries.development }, /not in this property/],
    ] as const) {
      const { sync } = await startSync({ client, propertyId: web.propertyId, ...options });
      await expect(sync.getSnapshot()).rejects.toThrow(message);
    }
  });

  it.each([
    [{ client: undefined }, 'a client'],
    [{ propertyId: '../x' }, 'a propertyId'],
    [{ stage: undefined }, 'either a stage or a libraryId'],
    [{ libraryId: 'LB1' }, 'either a stage or a libraryId'],
    [{ stage: 'prod' }, '"production"'],
    [{ pollInterval: 0 }, 'a pollInterval'],
  ])('refuses %j at registration', async (wrong, message) => {
    const { client } = await startReactor();
    const options = { client, propertyId: 'PR1', stage: 'production', ...wrong };
    await expect(startHub().hub.registerExtension(ReactorSync.with(options as never))).rejects.toThrow(
      message,
    );
  });

  it('leaves no timer when it goes', async () => {
    const { hub, waiting } = await following('production');
    await hub.unregisterExtension(REACTOR_SYNC_NAME);
    expect(waiting.size).toBe(0);
  });

  it('lets no secret or token into its state, storage, log or diagnosis', async () => {
    const { emulator, connect, web } = await startReactor();
    const tokens = new Set<string>();
    const client = connect({
      fetch: (url, init) => {
        const token = new Headers(init.headers).get('authorization')?.replace('Bearer ', '');
        if (token) tokens.add(token);
        return fetch(url, init);
      },
    });
    const app = await startSync({ client, propertyId: web.propertyId, stage: 'production' });
    await app.rested();
    const { clientSecret } = emulator.credentials;
    const detail = `Refused ${[...tokens].join()} for ${clientSecret}`;
    emulator.faults.intercept = () => ({ status: 403, body: { errors: [{ detail }] } });
    await app.poll();

    const everything = JSON.stringify([
      app.state(),
      await contentsOf(app.storage),
      app.logs,
      app.hub.diagnose(),
    ]);
    expect(everything).toContain('Refused');
    expect(tokens.size).toBe(1);
    for (const secret of [clientSecret, ...tokens]) expect(everything).not.toContain(secret);
  });
});
