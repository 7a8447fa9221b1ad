import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const folder = mkdtempSync(join(tmpdir(), 'preview-'));
afterAll(() => {
  rmSync(folder, { recursive: true });
});

export function save(name, content) {
  writeFileSync(
    join(folder, name),
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return join(folder, name);
}

const type = (name, rest = {}) => ({ name, displayName: name, libPath: `${name}.js`, schema: {}, ...rest });
const code = { transforms: [{ type: 'function', propertyPath: 'source' }] };
const modules = {
  load: '(settings, trigger) => trigger()',
  click: `(settings, trigger) => document.addEventListener('click', () => trigger())`,
  call: '(settings, trigger) => { _satellite.track = (name, detail) => trigger({ detail }); }',
  check: '(settings) => settings.source()',
  run: '(settings) => settings.source()',
  hosted: `(settings) => require('@adobe/reactor-load-script')(settings.source)`,
};
mkdirSync(join(folder, 'shop/view'), { recursive: true });
for (const [name, source] of Object.entries(modules)) save(`shop/${name}.js`, `module.exports = ${source};`);
save('shop/extension.json', {
  name: 'shop',
  platform: 'web',
  version: '1.0.0',
  displayName: 'Shop',
  description: 'For tests.',
  author: { name: 'EventHub' },
  viewBasePath: 'view/',
  events: [type('load'), type('click'), type('call')],
  conditions: [type('check', code)],
  actions: [type('run', code), type('hosted', { transforms: [{ type: 'file', propertyPath: 'source' }] })],
});

export const packages = [join(folder, 'shop')];

export const rule = (name, source, { on = 'load', check = '', action = 'shop/run.js' } = {}) => ({
  id: name,
  name,
  events: [{ modulePath: `shop/${on}.js`, ruleOrder: 50 }],
  conditions: check ? [{ modulePath: 'shop/check.js', settings: { source: check }, timeout: 2000 }] : [],
  actions: [{ modulePath: action, settings: { source }, timeout: 2000, delayNext: true }],
});

export const containerOf = (rules, ruleComponentSequencingEnabled = false) => ({
  buildInfo: { turbineVersion: '28.1.0', turbineBuildDate: '2024-01-01', buildDate: '2024-01-01' },
  environment: { id: 'EN1', stage: 'development' },
  company: { orgId: 'org', dynamicCdnEnabled: false },
  property: { id: 'PR1', name: 'Shop', settings: { domains: [], ruleComponentSequencingEnabled } },
  extensions: { shop: { displayName: 'Shop' } },
  rules,
});
