import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { buildEdgeContainer } from '../../dist/extensions/tags/build/index.js';
import { createEdgeEngine } from '../../dist/extensions/tags/index.js';

const core = fileURLToPath(new URL('node_modules/@adobe/reactor-extension-core-edge', import.meta.url));
const use = (path, settings) => ({ modulePath: `core/src/lib/${path}.js`, settings });

const container = {
  buildInfo: { environment: 'production' },
  extensions: { core: { displayName: 'Core' } },
  dataElements: {
    total: use('dataElements/path', { path: 'arc.event.xdm.orders[0].total' }),
    ip: use('dataElements/ip', {}),
    token: use('dataElements/secret', { secrets: { production: { id: 'SE1', name: 'API token' } } }),
    doubled: use('dataElements/customCode', { source: "return getDataElementValue('total') * 2;" }),
  },
  rules: [
    {
      id: 'RL1',
      conditions: [
        use('conditions/valueComparison', {
          leftOperand: '{{total}}',
          comparison: { operator: 'greaterThan' },
          rightOperand: 10,
        }),
        use('conditions/customCode', { source: 'return getDataElementValue("ip") === "192.0.2.1";' }),
      ],
      actions: [
        use('actions/customCode', {
          keyName: 'sum',
          source: "return Promise.resolve(getDataElementValue('doubled'));",
        }),
        use('actions/customCode', {
          keyName: 'sent',
          source: `const token = getDataElementValue('token');
            utils.logger.log('Sending with', token);
            return utils.fetch('https://shop.test/' + arc.ruleStash.core.customCode.sum, { headers: { token } });`,
        }),
      ],
    },
  ],
};

it("runs the conditions, data elements and custom code of Adobe's Core, for events that overlap", async () => {
  const sent = [];
  const built = await buildEdgeContainer({ container, packages: [core] });
  expect(built.warnings).toEqual([]);
  const engine = createEdgeEngine(built.container, {
    env: { SE1: 'hunter2' },
    fetch: async (url, { headers }) => (sent.push([url, headers.token]), new Response('ok')),
  });
  const order = (total, ipV4) =>
    engine.execute({ event: { xdm: { orders: [{ total }], environment: { ipV4 } } } });

  const results = (
    await Promise.all([
      order(20, '192.0.2.1'),
      order(30, '192.0.2.1'),
      order(5, '192.0.2.1'),
      order(20, '192.0.2.2'),
    ])
  ).flat();

  expect(results.map(({ status, error }) => error ?? status)).toEqual([
    'success',
    'success',
    'condition_not_met',
    'condition_not_met',
  ]);
  expect(sent).toEqual([
    ['https://shop.test/40', 'hunter2'],
    ['https://shop.test/60', 'hunter2'],
  ]);
  expect(results[0].logs[0].message).toBe('Sending with [secret]');
});
