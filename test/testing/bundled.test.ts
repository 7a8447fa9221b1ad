import { Configuration } from 'eventhub-runtime/configuration';
import { checkExtension } from 'eventhub-runtime/testing';
import { expect, it } from 'vitest';
import { IdentityExtension } from '../../samples/identity/identity-extension.js';
import { Profile } from '../../samples/race/profile.js';
import { Cart } from '../../samples/shop/cart.js';

const baseUrl = 'http://127.0.0.1:9';
const configured = Configuration.with({ baseUrl, initial: { 'global.privacy': 'optedin' } });

it.each([
  ['Configuration, unconfigured', Configuration.with({ baseUrl }), {}],
  ['Configuration with initial', configured, {}],
  ['Configuration with appId', Configuration.with({ baseUrl, appId: 'shop' }), {}],
  ['the identity sample', IdentityExtension, {}],
  ['the identity sample beside Configuration', IdentityExtension, { with: [configured] }],
  ['the cart sample', Cart, {}],
  ['the profile sample', Profile, {}],
])('%s passes checkExtension', async (_, extension, options) => {
  const report = await checkExtension(extension, { seed: 1, runs: 150, ...options });
  expect(report.listensTo).not.toEqual([]);
});
