import { Event } from 'eventhub-runtime';
import { hubPackage, Tags, TagsRuleOutcome } from 'eventhub-runtime/tags';
import { buildEdgeContainer, buildLibrary, validateManifest } from 'eventhub-runtime/tags/build';
import { TestHub } from 'eventhub-runtime/testing';
import { strFromU8, unzipSync } from 'fflate';
import { JSDOM } from 'jsdom';
import { describe, expect, it, onTestFinished } from 'vitest';

const TOKENS = { web: (name) => `%${name}%`, edge: (name) => `{{${name}}}` };

function containerOf(platform, listen, send) {
  const name = platform === 'web' ? 'eventhub' : 'eventhub-edge';
  const use = (type, settings) => ({ modulePath: `${name}/lib/${type}.js`, settings });
  return {
    property: { name: 'Shop', settings: {} },
    extensions: { [name]: { displayName: 'EventHub' } },
    dataElements: {
      sku: use('shared-state', { owner: 'cart', path: 'line.items.0.sku' }),
      xdm: use('shared-state', { owner: 'cart', xdm: true }),
    },
    rules: [
      {
        id: 'RL1',
        name: 'Forward',
        [platform === 'web' ? 'events' : 'conditions']: [use('hub-event', { type: listen })],
        actions: [use('dispatch', { source: 'rule', ...send })],
      },
    ],
  };
}

function newHub() {
  const hub = new TestHub();
  onTestFinished(() => hub.shutdown());
  return hub;
}

async function engineOf(platform, container) {
  const input = { container, packages: [hubPackage(platform)] };
  if (platform === 'edge') return { edge: (await buildEdgeContainer(input)).container };
  const { script, warnings } = await buildLibrary(input);
  expect(warnings).toEqual([]);
  const { window } = new JSDOM('', { url: 'https://shop.test/', runScripts: 'outside-only' });
  onTestFinished(() => window.close());
  window.eval(script);
  return { satellite: window._satellite };
}

describe.each(['web', 'edge'])('Tags on %s', (platform) => {
  const data = { sku: TOKENS[platform]('sku'), xdm: TOKENS[platform]('xdm') };
  const cartOf = (sku) => ({ 'line.items': [{ sku }] });

  async function join(listen, send, options = {}) {
    const hub = newHub();
    const cart = await hub.standIn('cart', cartOf('first'));
    const engine = await engineOf(platform, containerOf(platform, listen, send));
    await hub.registerExtensions([Tags.with({ ...engine, ...options })]);
    return { hub, cart };
  }

  it("has a package that is valid by Adobe's schema", () => {
    const manifest = JSON.parse(strFromU8(unzipSync(hubPackage(platform))['extension.json']));
    expect(validateManifest(manifest)).toEqual({ valid: true, errors: [] });
  });

  it('dispatches the states as they stood at the trigger, and reports the outcome', async () => {
    const { hub, cart } = await join('BUY', { type: 'sent', data });
    cart.createXDMSharedState({ total: 5 });
    const buy = new Event('Buy', 'buy', 'app');
    hub.dispatch(buy);
    cart.createSharedState(cartOf('later'));
    await hub.settle();
    expect(hub.eventsOf('sent').map((event) => [event.data, event.parentId])).toEqual([
      [{ sku: 'first', xdm: { total: 5 } }, buy.id],
    ]);
    expect(hub.eventsOf(TagsRuleOutcome.type)[0].data).toEqual({
      ruleId: 'RL1',
      ruleName: 'Forward',
      status: 'success',
    });
  });

  it('waits for a pending state when asked to', async () => {
    const { hub, cart } = await join('buy', { type: 'sent', data }, { waitFor: ['cart'] });
    const pending = cart.createPendingSharedState();
    hub.dispatch(new Event('Buy', 'buy', 'app'));
    await hub.settle();
    pending.resolve(cartOf('resolved'));
    expect((await hub.waitForEvent('sent')).data.sku).toBe('resolved');
  });

  it('stops a rule that triggers itself, and never triggers on an outcome', async () => {
    const when = (event) => event.name !== 'skip' && !event.type.endsWith('.hub');
    const { hub } = await join('com.adobe.eventType._wildcard_', { type: 'echo' }, { maxChain: 3, when });
    hub.dispatch(new Event('skip', 'echo', 'app'));
    hub.dispatch(new Event('Start', 'echo', 'app'));
    await hub.settle();
    expect(hub.eventsOf({ source: 'rule' })).toHaveLength(3);
    expect(hub.eventsOf(TagsRuleOutcome.type)).toHaveLength(3);
  });

  it('reports an action that fails', async () => {
    const { hub } = await join('buy', { type: 'sent', data: 'text' });
    hub.dispatch(new Event('Buy', 'buy', 'app'));
    expect((await hub.waitForEvent(TagsRuleOutcome.type)).data.status).toBe('failed');
  });
});

it('keeps what a library dispatches until a hub joins', async () => {
  const { satellite } = await engineOf('web', containerOf('web', 'buy', { type: 'sent' }));
  satellite.__eventhub.listeners[0].trigger();
  const hub = newHub();
  await hub.registerExtensions([Tags.with({ satellite })]);
  await hub.settle();
  expect(hub.eventsOf('sent')).toHaveLength(1);
});

it('frees a library for another hub at shutdown', async () => {
  const joined = Tags.with({ satellite: {} });
  const first = newHub();
  await first.registerExtensions([joined]);
  await expect(newHub().registerExtension(joined)).rejects.toThrow('joined to a hub');
  await first.shutdown();
  await newHub().registerExtension(joined);
});
