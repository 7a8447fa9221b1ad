import { expect, it } from 'vitest';
import { cannedClient } from './canned.js';
import { contentsOf, startSync } from './support.js';

const options = { propertyId: 'PR1', stage: 'production' };

it('publishes and stores 3,000 rules of five components, each with 20 values of settings', async () => {
  const settings = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`key${index}`, index]));
  const { state, rested, errors, storage, hub } = await startSync({
    ...options,
    client: cannedClient(3000, settings),
  });
  await rested();
  const { rules } = state().value;
  await hub.shutdown();

  expect(errors).toEqual([]);
  expect(rules.flatMap(({ components }) => components)).toHaveLength(15_000);
  expect(Object.keys(await contentsOf(storage))).toHaveLength(1);
}, 30_000);

it('explains a snapshot past the limits of the hub, and neither publishes nor stores it', async () => {
  const deep = Array.from({ length: 300 }).reduce((inner) => ({ inner }), {}) as object;
  const { state, sync, storage } = await startSync({ ...options, client: cannedClient(1, deep) });

  await expect(sync.getSnapshot()).rejects.toThrow(/does not fit in a shared state: data\.rules\[0\]/);
  expect(state().status).toBe('PENDING');
  expect(await contentsOf(storage)).toEqual({});
});
