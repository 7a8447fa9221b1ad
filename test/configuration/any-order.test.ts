import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Event } from 'eventhub-runtime';
import { manualClock } from '../toolkit/support.js';
import { startApp } from './support.js';

const turn = () => new Promise((resolve) => setImmediate(resolve));

const step = fc.record({
  action: fc.constantFrom('a', 'b', 'update', 'clear', 'refresh', 'answer', 'fail', 'wait'),
  settle: fc.boolean(),
});

it('ends on the last app id and overrides with nothing pending, however calls and downloads interleave', async () => {
  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(step, { maxLength: 12 }),
    async (bundled, steps) => {
      const [clock, open, marks] = [manualClock(), [], []];
      const fetch = (url) =>
        new Promise((resolve, reject) => {
          open.push({ answer: () => resolve(new Response(JSON.stringify({ url }))), fail: reject });
        });
      const options = { appId: 'a', baseUrl: 'https://config.test', initial: bundled ? {} : undefined };
      const { hub, configuration, state, warnings } = await startApp(options, { clock, fetch });
      let [appId, count] = ['a', undefined];

      for (const [index, { action, settle }] of steps.entries()) {
        if (action === 'a' || action === 'b') configuration.configureWithAppID((appId = action));
        else if (action === 'update') configuration.updateConfiguration({ count: (count = index) });
        else if (action === 'clear') count = configuration.clearUpdatedConfiguration();
        else if (action === 'refresh') configuration.refresh();
        else if (action === 'wait') clock.advance(6000);
        else open.pop()?.[action]();
        const event = new Event('Mark', 't', 's');
        hub.dispatch(event);
        marks.push({ event, count });
        if (settle) await turn();
      }
      for (let round = 0; round < 4; round++) {
        await hub.idle();
        await turn();
        open.splice(0).forEach(({ answer }) => answer());
        await turn();
        clock.advance(300_000);
      }
      await hub.idle();

      expect(state()).toEqual({ status: 'SET', value: { url: `https://config.test/${appId}.json`, count } });
      for (const mark of marks) {
        expect([state(mark.event).status, state(mark.event).value.count]).toEqual(['SET', mark.count]);
      }
      expect(warnings.filter((line) => /refus|version/i.test(line))).toEqual([]);
      await hub.shutdown();
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 150 });
});
