import { readdirSync, readFileSync } from 'node:fs';
import { Event, EventSource, EventType, memoryStorage } from 'eventhub-runtime';
import { Configuration, ConfigurationApi } from 'eventhub-runtime/configuration';
import { MobileCore } from 'eventhub-runtime/mobile-core';
import { ReactorSync } from 'eventhub-runtime/reactor';
import { Rules, RulesApi } from 'eventhub-runtime/rules';
import { TestHub } from 'eventhub-runtime/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { startReactor } from '../../reactor/sync/support.js';
import { hasSharedData, sharedData } from '../../support/shared-data.js';
import { codes, file, matcher, onTap, rule, said, saying, send, start, tap, zipOf } from './support.js';

const url = 'http://127.0.0.1:9/rules.zip';
const fixture = JSON.parse(readFileSync(new URL('fixtures/storage-v1.json', import.meta.url), 'utf8'));
const serving =
  (bytes, etag = '"one"') =>
  () =>
    new Response(bytes, { headers: { etag } });

async function publish(hub, reply, options = {}) {
  hub.network.on(url, reply, options);
  new ConfigurationApi(hub).updateConfiguration({ 'rules.url': url });
  await hub.advance(1);
  await hub.settle();
}

describe('rules.url', () => {
  it('gives early events their consequences exactly once, up to the limit', async () => {
    const hub = new TestHub();
    for (const n of [1, 2, 3]) hub.dispatch(tap({ n }));
    await hub.registerExtensions([Configuration, Rules.with({ maxEarlyEvents: 2 })]);
    await publish(hub, serving(zipOf(saying('{%n%}'))));
    await publish(hub, serving(zipOf(saying('new {%n%}'))));
    await send(hub, tap({ n: 4 }));
    expect(said(hub)).toEqual(['1', '2', 'new 4']);
    expect(hub.eventsOf('tap')).toHaveLength(4);
  });

  it('shows an early event only the history before it', async () => {
    const never = { type: 'historical', definition: { events: [{ a: 1 }], matcher: 'eq', value: 0 } };
    const both = { type: 'group', definition: { logic: 'and', conditions: [onTap, never] } };
    const hub = await start([Configuration, Rules]);
    await send(hub, tap({ a: 1, n: 1 }, { mask: ['a'] }), tap({ a: 1, n: 2 }, { mask: ['a'] }));
    await publish(hub, serving(zipOf(file(rule(both, ['say', { text: '{%n%}' }])))));
    expect(said(hub)).toEqual(['1']);
    expect((await new RulesApi(hub).queryHistory({ a: 1 })).count).toBe(2);
  });

  it('writes version 1 of the stored formats', async () => {
    const hub = await start([Configuration, Rules]);
    await new RulesApi(hub).recordHistory({ key: 'value' }, 1000);
    await publish(hub, serving(zipOf(saying('one'))));
    for (const key in fixture) expect(JSON.parse(await hub.storage.get(key))).toEqual(fixture[key]);
  });

  it('applies a version 1 cache from the first event, and asks only for a newer file', async () => {
    const storage = memoryStorage();
    for (const key in fixture) await storage.set(key, JSON.stringify(fixture[key]));
    const hub = new TestHub({ storage });
    hub.dispatch(tap());
    await hub.registerExtensions([Configuration, Rules]);
    await hub.settle();
    expect(said(hub)).toEqual(['one']);
    await publish(hub, new Response(null, { status: 304 }));
    expect(hub.network.calls.map(({ init }) => init.headers)).toEqual([{ 'If-None-Match': '"one"' }]);
    expect(await new RulesApi(hub).queryHistory({ key: 'value' })).toMatchObject({ count: 1, oldest: 1000 });
    expect(hub.errors).toEqual([]);
  });

  it('keeps the old rules, in force and in the cache, after a bad file', async () => {
    const hub = await start([Configuration, Rules]);
    await publish(hub, serving(zipOf(saying('one'))));
    await publish(hub, serving(zipOf(file({ condition: { type: 'odd' } })), '"two"'));
    await publish(hub, serving('<html>'));
    await send(hub, tap());
    expect([said(hub), codes(hub)]).toEqual([['one'], ['INVALID_RULES', 'INVALID_JSON']]);
    expect(JSON.parse(await hub.storage.get('eventhub.rules/cache'))).toEqual(
      fixture['eventhub.rules/cache'],
    );
  });

  it('retries a failed download, and reports it once', async () => {
    const hub = await start([Configuration, Rules]);
    hub.network.on(url, serving(zipOf(saying('late'))));
    await send(hub, tap());
    await publish(hub, new Error('offline'), { times: 2 });
    await hub.advance(20_000);
    expect([said(hub), codes(hub)]).toEqual([['late'], ['NETWORK_FAILED']]);
  });

  it('ignores a slow download that replaceRules overtook', async () => {
    const hub = await start([Configuration, Rules]);
    await publish(hub, serving(zipOf(saying('slow'))), { delay: 500 });
    await new RulesApi(hub).replaceRules(saying('given'));
    await hub.advance(1000);
    await send(hub, tap());
    expect(said(hub)).toEqual(['given']);
  });

  it.skipIf(!hasSharedData)("loads each of Adobe's archives, or refuses it with its cause", async () => {
    const names = readdirSync(sharedData('mobile-rules')).filter((name) => name.endsWith('.zip'));
    const refused = [];
    for (const name of names) {
      const hub = await start([Configuration, Rules]);
      await publish(hub, serving(readFileSync(sharedData(`mobile-rules/${name}`))));
      if ((await new RulesApi(hub).explain(tap())).length === 0)
        refused.push([name, hub.errors[0].error.message]);
    }
    expect(names).toHaveLength(8);
    expect(refused).toEqual([
      ['android_rules_zip_invalid_content.zip', expect.stringContaining('needs a rules.json')],
      ['ios_testRulesDownloader.zip', expect.stringContaining('not a rules file')],
    ]);
  });
});

describe('a synced mobile property', () => {
  it('acts on events, and from the very first one after a restart', async () => {
    const { client, mobile } = await startReactor();
    const extensions = [
      Rules,
      ReactorSync.with({ client, propertyId: mobile.propertyId, stage: 'production' }),
    ];
    const purchase = () =>
      new Event('Buy', EventType.GENERIC_TRACK, EventSource.REQUEST_CONTENT, { action: 'purchase' });
    const first = await start(extensions);
    await vi.waitFor(async () => expect(await new RulesApi(first).explain(tap())).toHaveLength(2), 10_000);
    await first.shutdown();

    const second = new TestHub({ storage: first.storage });
    onTestFinished(() => second.shutdown());
    second.dispatch(purchase());
    await second.registerExtensions(extensions);
    await second.settle();
    expect(second.events[0].data).toEqual({ action: 'purchase', contextdata: { channel: 'app' } });
  });

  it('resolves data elements, and leaves out a rule that it cannot express', async () => {
    const part = (kind, settings, negate = false) => ({
      id: 'RC1',
      name: kind,
      delegateDescriptorId: `core::${kind}::x`,
      settings,
      negate,
      ruleOrder: 50,
    });
    const synced = (name, negate, enabled = true) => ({
      name,
      enabled,
      components: [
        part('events', { conditions: [onTap] }),
        part('conditions', { conditions: [matcher('{%%Who%%}', 'ex')] }, negate),
        part('actions', { type: 'say', detail: { text: `${name} {%%Who%%}` } }),
      ],
    });
    const hub = await start([Rules]);
    await hub.standIn('eventhub.reactor-sync', {
      platform: 'mobile',
      rules: [synced('Hi', false), synced('Except', true), synced('Off', false, false)],
      dataElements: [{ name: 'Who', enabled: true, settings: { path: 'user.name' } }],
    });
    await send(hub, tap({ user: { name: 'Ada' } }), tap());
    expect(said(hub)).toEqual(['Hi Ada']);
    expect(hub.errors.map(({ error }) => error.message)).toEqual([
      expect.stringContaining('"Except" was left out'),
    ]);
  });
});

it('MobileCore follows rules.url without being given Rules', async () => {
  onTestFinished(() => MobileCore.reset());
  const fetch = () => Promise.resolve(new Response(zipOf(saying('hi'))));
  MobileCore.setOptions({ fetch, initial: { 'rules.url': url } });
  const heard = new Promise((resolve) =>
    MobileCore.registerEventListener(EventType.RULES_ENGINE, EventSource.RESPONSE_CONTENT, resolve),
  );
  void MobileCore.dispatchEvent(tap());
  await MobileCore.registerExtensions([]);
  expect(await heard).toMatchObject({ data: { triggeredconsequence: { detail: { text: 'hi' } } } });
});
