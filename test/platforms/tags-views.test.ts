import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { listen } from '../../dist/core/node/index.js';
import { binary } from '../support/cli.js';
import { hasSharedData, sharedData } from '../support/shared-data.js';
import { launchChromium } from './support/chromium.js';

const CORE_EDGE = fileURLToPath(new URL('node_modules/@adobe/reactor-extension-core-edge', import.meta.url));

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Starts `eventhub ext dev`, and opens its page with everything but loopback blocked. */
async function open(folder, component) {
  const child = spawn(process.execPath, [binary, 'ext', 'dev', folder], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill());
  const [url] = /http:\S+/.exec(String(await once(child.stdout, 'data')));
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  page.setDefaultTimeout(15_000);
  const outside = [];
  await page.route(
    ({ hostname }) => hostname !== '127.0.0.1',
    (route) => (outside.push(route.request().url()), route.abort()),
  );
  await page.goto(`${url}#${component}`);
  return {
    page,
    outside,
    view: page.frameLocator('#stage iframe'),
    press: (name) => page.getByRole('button', { name }).click(),
    shows: (id, text) => expect.poll(() => page.locator(id).innerText(), { timeout: 15_000 }).toContain(text),
    settings: async () => JSON.parse(await page.locator('#settings').inputValue()),
  };
}

describe("Adobe's Core for edge", () => {
  it('edits custom code in its real view, and runs it in a rule, offline', async () => {
    const { page, view, press, shows, settings, outside } = await open(CORE_EDGE, 'conditions/custom-code');
    await shows('#verdict', 'ready');
    await press('Validate');
    await shows('#verdict', 'The view says: not valid');
    await shows('#verdict', 'Schema: ');

    const source = "utils.logger.log(arc.event.xdm.eventType); return getDataElementValue('Signed in');";
    await view.getByRole('button', { name: /editor/i }).click();
    await page.getByLabel('Code (javascript)').fill(source);
    await page.keyboard.press('Control+Enter');
    await page.locator('dialog').waitFor({ state: 'detached' });
    await press('Run rule');
    await shows('#log', 'The rule completed');
    await shows('#log', 'commerce.purchases');
    expect(await settings()).toEqual({ source });
    expect(outside).toEqual([]);
  });

  it('gives a view its settings, and takes a pattern back from the regex tester', async () => {
    const { page, view, press, shows, settings } = await open(CORE_EDGE, 'conditions/value-comparison');
    await shows('#verdict', 'ready');
    const given = {
      leftOperand: '{{Page name}}',
      comparison: { operator: 'matchesRegex' },
      rightOperand: 'x',
    };
    await page.locator('#settings').fill(JSON.stringify(given));
    await press('Init view');
    await view.getByRole('button', { name: /test/i }).click();
    await page.getByLabel('Pattern').fill('^Ho');
    await page.getByLabel('Samples').fill('Home\nCart');
    await shows('dialog', 'Match: Home\nNo match: Cart');
    await press('Save');
    await expect.poll(() => view.getByRole('textbox').last().inputValue()).toBe('^Ho');
    await press('Run rule');
    await shows('#log', 'The rule completed');
    expect(await settings()).toMatchObject({ ...given, rightOperand: '^Ho' });
  });
});

describe.skipIf(!hasSharedData)('a web extension', () => {
  const fixture = sharedData('tags-traces/fixture');

  it('has its view on another origin, where a data element can be picked by keyboard', async () => {
    const { page, view, press, shows, settings, outside } = await open(fixture, 'configuration');
    await view.getByRole('button').press('Enter');
    await page.locator('dialog').waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await expect.poll(() => view.getByLabel('Account').inputValue()).toBe('%Cart total%');
    await press('Validate');
    await shows('#verdict', 'The view says: valid');
    expect(await settings()).toEqual({ account: '%Cart total%' });
    expect(new URL(page.frames()[1].url()).origin).not.toBe(new URL(page.url()).origin);
    expect(outside).toEqual([]);
  });

  it('runs a type that has no view with the settings as written', async () => {
    const { page, press, shows } = await open(fixture, 'conditions/value');
    await shows('#title', 'Value');
    for (const [value, outcome] of [
      ['%Signed in%', 'The rule completed'],
      [false, 'The condition was not met'],
    ]) {
      await page.locator('#settings').fill(JSON.stringify({ value }));
      await press('Run rule');
      await shows('#log', outcome);
    }
    await page.getByRole('link', { name: 'Constant' }).click();
    await shows('#title', 'Constant');
    await page.locator('#settings').fill('{ "value": "On %Page name%" }');
    await press('Run rule');
    await shows('#log', 'Value: "On Home"');
  });

  it('reloads on change with its settings, survives a broken manifest, and shows names as text', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'views-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    cpSync(fixture, folder, { recursive: true });
    const path = join(folder, 'extension.json');
    const manifest = JSON.parse(readFileSync(path, 'utf8'));
    const { view, press, shows } = await open(folder, 'configuration');
    await shows('#verdict', 'ready');
    await view.getByLabel('Account').fill('kept');
    await press('Get settings');
    await shows('#verdict', 'match the schema');

    writeFileSync(path, '{');
    await shows('#problem', 'extension.json');
    writeFileSync(path, JSON.stringify({ ...manifest, displayName: '<b>New</b>' }));
    await shows('#name', '<b>New</b>');
    await shows('#verdict', 'ready');
    expect(await view.getByLabel('Account').inputValue()).toBe('kept');
  });
});

it('waits for a web event in the test page, and lists what an action tried to send', async () => {
  const received = [];
  const collector = await listen((request, response) => (received.push(request.url), response.end()));
  onTestFinished(() => collector.close());
  const folder = mkdtempSync(join(tmpdir(), 'views-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = {
    'extension.json': JSON.stringify({
      name: 'mine',
      events: [{ name: 'click', libPath: 'click.js' }],
      actions: [{ name: 'pixel', libPath: 'pixel.js' }],
    }),
    'click.js': "module.exports = (_, trigger) => document.addEventListener('click', () => trigger());",
    'pixel.js': `module.exports = () => { new Image().src = '${collector.url}/pixel'; };`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

  const { page, press, shows } = await open(folder, 'events/click');
  await shows('#title', 'click');
  await press('Run rule');
  await shows('#log', 'The event is set up');
  await page.frameLocator('#trial iframe').locator('#button').click();
  await shows('#log', 'The rule completed');

  await page.getByRole('link', { name: 'pixel' }).click();
  await shows('#title', 'pixel');
  await press('Run rule');
  await shows('#log', `Not sent: ${collector.url}/pixel`);
  expect(received).toEqual([]);
});
