import { listen } from 'eventhub-runtime/node';
import { Lifecycle } from 'eventhub-runtime/lifecycle';
import { MobileCore } from 'eventhub-runtime/mobile-core';
import { Rules } from 'eventhub-runtime/rules';
import { Signal } from 'eventhub-runtime/signal';
import { expect, it, onTestFinished, vi } from 'vitest';

it("turns MobileCore's lifecycle and PII calls into postbacks", async () => {
  const paths = [];
  const server = await listen((request, response) => {
    paths.push(request.url);
    response.end();
  });
  onTestFinished(() => server.close());
  const rule = (key, type, path) => ({
    condition: { type: 'matcher', definition: { key, matcher: 'ne', values: [''] } },
    consequences: [
      { id: type, type, detail: { templateurl: `${server.url}/${path}={%urlenc(${key})%}`, timeout: 30 } },
    ],
  });
  const rules = [
    rule('lifecyclecontextdata.launches', 'pb', 'launch'),
    rule('contextdata.email', 'pii', 'email'),
  ];

  await MobileCore.registerExtensions([Rules.with({ rules: { version: 1, rules } }), Signal, Lifecycle]);
  MobileCore.updateConfiguration({ 'global.privacy': 'optedin', 'lifecycle.sessionTimeout': 0 });
  MobileCore.collectPii({ email: 'ada@example.com' });
  MobileCore.lifecycleStart();
  MobileCore.lifecyclePause();
  MobileCore.lifecycleStart();
  await vi.waitUntil(() => paths.length >= 3, { timeout: 4000 });
  expect(paths).toEqual(['/email=ada%40example.com', '/launch=1', '/launch=2']);
});
