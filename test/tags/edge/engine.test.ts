import { createEdgeEngine } from 'eventhub-runtime/tags';
import { TestHub } from 'eventhub-runtime/testing';
import { expect, it, vi } from 'vitest';
import { code, containerOf } from './support.js';

const execute = (rules, elements?, options?) =>
  createEdgeEngine(containerOf(rules, elements), options).execute({ event: { data: { n: 1 } } });
const echo = (value) => code((_, utils) => utils.getSettings().value, { value });
const print = (value) => code((_, utils) => utils.logger.log(utils.getSettings().value), { value });

it('needs a boolean from a condition, and applies negate', async () => {
  const conditions = [echo(true), echo(false), { ...echo(false), negate: true }, echo(1)];
  const results = await execute(conditions.map((condition) => ({ conditions: [condition] })));
  expect(results.map(({ status }) => status)).toEqual(['success', 'condition_not_met', 'success', 'failed']);
});

it('gives each rule its own event and stash', async () => {
  const show = code((arc, utils) => utils.logger.log(arc.event.data, arc.ruleStash));
  const results = await execute([
    { actions: [code((arc) => ++arc.event.data.n), code(() => undefined, {}, 'other'), show] },
    { actions: [show] },
  ]);
  expect(results.map(({ logs }) => logs[0].message)).toEqual([
    '{"n":2} {"core":2,"other":null}',
    '{"n":1} {}',
  ]);
});

it('keeps the type of a lone token, joins others, and never scans a result', async () => {
  const [{ logs }] = await execute([{ actions: [print(['{{n}}', '{{n}}{{n}}', '{{raw}}', '{{name}}'])] }], {
    n: code(async () => 7),
    raw: code(() => '{{n}}'),
    name: { ...echo(null), defaultValue: ' Ada  L ', cleanText: true, forceLowerCase: true },
  });
  expect(JSON.parse(logs[0].message)).toEqual([7, '77', '{{n}}', 'ada l']);
});

it('names a cycle or an unknown data element, but allows one to be used twice', async () => {
  const elements = { a: echo('{{b}}'), b: echo('{{a}}'), c: echo('{{d}}'), d: echo(1) };
  const rules = ['{{a}}', '{{constructor}}', '{{c}}{{d}}'].map((text) => ({ actions: [print(text)] }));
  const [cycle, unknown, shared] = await execute(rules, elements);
  expect(cycle.error).toContain('a -> b -> a');
  expect(unknown.error).toContain('no data element "constructor"');
  expect(shared.logs[0].message).toBe('11');
});

it('times out on the given clock, and does not start the action late', async () => {
  const hub = new TestHub();
  const action = vi.fn();
  const slow = code(() => new Promise((resolve) => hub.clock.setTimeout(() => resolve(1), 31_000)));
  const results = execute([{ actions: [code(action, { a: '{{slow}}' })] }], { slow }, { clock: hub.clock });
  await hub.advance(40_000);
  expect((await results)[0].error).toContain('30000 ms');
  expect(action).not.toHaveBeenCalled();
  await hub.shutdown();
});

it('shows secrets to core alone, and masks them in logs and errors', async () => {
  const leak = (_, utils) => {
    const env = utils.getEnv();
    utils.logger.info(env, encodeURIComponent(env.SE1));
    throw new Error(`bad ${env.SE1}`);
  };
  const rules = [{ actions: [code(leak)] }, { actions: [code(leak, {}, 'other')] }];
  const [core, other] = await execute(rules, {}, { env: { SE1: 'hunter "2"/$&' } });
  expect(core.logs[0].message).toBe('{"SE1":"[secret]"} [secret]');
  expect(JSON.stringify(core)).not.toContain('hunter');
  expect(other.logs[0].message).toBe('{} undefined');
});

it('fills header secrets for matching URLs only, and logs no query', async () => {
  const fetch = vi.fn(async () => new Response('ok'));
  const send = (url) => code((_, utils) => utils.fetch(url, { headers: { Key: '[[TOKEN]]' } }));
  const [{ logs }] = await execute(
    [{ actions: [send('https://a.test/?q=1'), send('https://b.test/')] }],
    {},
    {
      fetch,
      headers: { Via: 'gateway' },
      headerOverrides: [{ key: 'token', value: 'x$&y', urlPattern: /^https:\/\/a\.test\// }],
    },
  );
  expect(fetch.mock.calls.map(([, init]) => [init.headers, init.redirect])).toEqual([
    [{ key: 'x$&y', via: 'gateway' }, 'manual'],
    [{ key: '[[TOKEN]]', via: 'gateway' }, undefined],
  ]);
  expect(logs[0].message).toBe('FETCH GET https://a.test/ 200');
});

it('fails only the rule whose module is missing', async () => {
  const [missing, fine] = await execute([{ actions: [{ modulePath: 'gone/a.js' }] }, {}]);
  expect(missing.error).toContain('Module gone/a.js not found');
  expect(fine.status).toBe('success');
});
