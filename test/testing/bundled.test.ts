import { Configuration } from 'eventhub-runtime/configuration';
import { Inspector } from 'eventhub-runtime/inspector';
import { Lifecycle } from 'eventhub-runtime/lifecycle';
import { reactorSource, ReactorSync } from 'eventhub-runtime/reactor';
import { RemoteExtension } from 'eventhub-runtime/remote';
import { Signal } from 'eventhub-runtime/signal';
import { Rules } from 'eventhub-runtime/rules';
import { Tags } from 'eventhub-runtime/tags';
import { checkExtension } from 'eventhub-runtime/testing';
import { expect, it } from 'vitest';
import { IdentityExtension } from '../../samples/identity/identity-extension.js';
import { Profile } from '../../samples/race/profile.js';
import { Cart } from '../../samples/shop/cart.js';
import { cannedClient } from '../reactor/sync/canned.js';
import { matcher, rule } from '../rules/extension/support.js';
import { code, containerOf } from '../tags/edge/support.js';

const baseUrl = 'http://127.0.0.1:9';
const configured = Configuration.with({ baseUrl, initial: { 'global.privacy': 'optedin' } });
const production = { propertyId: 'PR1', stage: 'production' } as const;
const token = 'a-token-that-only-the-two-ends-know';
const projects = [{ id: 'p1', name: 'Quiz' }];
const postback = {
  type: 'com.adobe.eventType.rulesEngine',
  source: 'com.adobe.eventSource.responseContent',
  data: { triggeredconsequence: { id: 'RC1', type: 'pb', detail: { templateurl: baseUrl } } },
};
const startAndPause = ['start', 'pause'].map((action) => ({
  type: 'com.adobe.eventType.generic.lifecycle',
  source: 'com.adobe.eventSource.requestContent',
  data: { action },
}));
const withRulesUrl = Configuration.with({ baseUrl, initial: { 'rules.url': `${baseUrl}/rules.zip` } });
const tagging = { version: 1, rules: [rule(matcher('~type', 'ex'), ['add', { eventdata: { seen: true } }])] };
const forward = code((_, utils) => utils.hub.dispatch({ type: 'forwarded', source: 'rule' }));
const edge = containerOf([{ actions: [forward] }]);
const inspector = Inspector.with({ url: `${baseUrl}/#key=${token}`, redact: { keys: ['email'] } });

it.each([
  ['Configuration, unconfigured', Configuration.with({ baseUrl }), {}],
  ['Configuration with initial', configured, {}],
  ['Configuration with appId', Configuration.with({ baseUrl, appId: 'shop' }), {}],
  [
    'Configuration with reactorSource',
    Configuration.with({ source: reactorSource(cannedClient(), production) }),
    {},
  ],
  ['ReactorSync', ReactorSync.with({ client: cannedClient(), ...production }), {}],
  ['RemoteExtension', RemoteExtension.with({ name: 'board', baseUrl, token, projects }), {}],
  ['Signal', Signal, { events: [postback] }],
  ['Signal beside Configuration', Signal, { with: [configured], events: [postback] }],
  ['Lifecycle', Lifecycle, { events: startAndPause }],
  ['Rules, with nothing to follow', Rules, {}],
  ['Rules with rules', Rules.with({ rules: tagging }), {}],
  ['Rules beside a rules.url', Rules, { with: [withRulesUrl] }],
  ['Tags with an edge container', Tags.with({ edge, maxChain: 2 }), {}],
  ['Tags before its library loads', Tags.with({ satellite: {} }), {}],
  ['Inspector beside Rules', inspector, { with: [Rules.with({ rules: tagging })] }],
  ['the identity sample', IdentityExtension, {}],
  ['the identity sample beside Configuration', IdentityExtension, { with: [configured] }],
  ['the cart sample', Cart, {}],
  ['the profile sample', Profile, {}],
])('%s passes checkExtension', async (_, extension, options) => {
  const report = await checkExtension(extension, { seed: 1, runs: 150, ...options });
  expect(report.listensTo).not.toEqual([]);
});
