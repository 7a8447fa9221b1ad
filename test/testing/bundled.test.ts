import { Configuration } from 'eventhub-runtime/configuration';
import { reactorSource, ReactorSync } from 'eventhub-runtime/reactor';
import { checkExtension } from 'eventhub-runtime/testing';
import { expect, it } from 'vitest';
import { IdentityExtension } from '../../samples/identity/identity-extension.js';
import { Profile } from '../../samples/race/profile.js';
import { Cart } from '../../samples/shop/cart.js';
import { cannedClient } from '../reactor/sync/canned.js';

const baseUrl = 'http://127.0.0.1:9';
const configured = Configuration.with({ baseUrl, initial: { 'global.privacy': 'optedin' } });
const production = { propertyId: 'PR1', stage: 'production' } as const;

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
  ['the identity sample', IdentityExtension, {}],
  ['the identity sample beside Configuration', IdentityExtension, { with: [configured] }],
  ['the cart sample', Cart, {}],
  ['the profile sample', Profile, {}],
])('%s passes checkExtension', async (_, extension, options) => {
  const report = await checkExtension(extension, { seed: 1, runs: 150, ...options });
  expect(report.listensTo).not.toEqual([]);
});
