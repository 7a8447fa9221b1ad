import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Event, EventHub, Extension } from '../../dist/core/index.js';
import { readRecording } from '../../dist/core/recording/index.js';
import { Inspector } from '../../dist/extensions/inspector/index.js';
import { startInspector } from '../../dist/extensions/inspector/server/index.js';
import { Rules } from '../../dist/extensions/rules/index.js';
import { launchChromium } from './support/chromium.js';
import { stuckShop } from './support/stuck-shop.js';

let browser;
let shop;
beforeAll(async () => {
  [browser, shop] = await Promise.all([launchChromium(), stuckShop()]);
});
afterAll(() => browser?.close());

const textOf = (lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');
const dispatch = (number, name, data = null) => ({
  kind: 'dispatch',
  t: 9000,
  origin: null,
  event: {
    id: `e${number}`,
    number,
    name,
    type: 'a',
    source: 'b',
    data,
    timestamp: 0,
    responseId: null,
    parentId: null,
    mask: null,
  },
});
const eventually = (locator) => expect.poll(() => locator.innerText(), { timeout: 15_000 });

async function open(lines?) {
  const server = await startInspector();
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error));
  onTestFinished(async () => {
    await page.close();
    await server.close();
    expect(errors).toEqual([]);
  });
  const send = async (more) => {
    const response = await fetch(server.url.replace('#', 'ingest?'), { method: 'POST', body: textOf(more) });
    expect(await response.text()).toBe('');
  };
  if (lines) await send(lines);
  await page.goto(server.url);
  await page
    .locator(lines ? '#events [role=option]' : 'header')
    .first()
    .waitFor();
  const row = (text) => page.locator('#events [role=option]', { hasText: text });
  const choose = (name, buffer) =>
    page.setInputFiles('[type=file]', { name, mimeType: 'text/plain', buffer });
  const part = (name) => page.getByRole('region', { name, exact: true });
  return { page, url: server.url, send, row, choose, part, tally: page.locator('#tally') };
}

describe("the inspector's page", () => {
  it('says in words what became of each event in each lane', async () => {
    const { row } = await open(shop);
    expect(await row('Checkout').innerText()).toMatch(/cart:\s+✓ done .*ms\s+analytics:\s+■ gated \d/);
    expect(await row('Apply Coupon').innerText()).toMatch(/cart:\s+✕ failed/);
    expect(await row('Add to Cart').last().innerText()).toMatch(/identity:\s+○ queued/);
  });

  it('draws who waits for whom, marks only the cycle, and clears once they move on', async () => {
    const { page, send, part } = await open(shop);
    const stuck = part('Why is this stuck?');
    expect(await stuck.getByRole('img').getAttribute('aria-label')).toBe(
      'analytics waits for identity; identity waits for consent; consent waits for identity',
    );
    expect(await page.locator('.node.cycle .name').allTextContents()).toEqual(['identity', 'consent']);
    const held = shop.at(-1).diagnosis.extensions.filter(({ status }) => status === 'gated');
    for (const { summary } of held) expect(await stuck.innerText()).toContain(summary);
    await send(
      held.map(({ name, event }) => ({ kind: 'start', t: 9000, extension: name, number: event.number })),
    );
    await eventually(stuck).toContain('Nothing is stuck');
  });

  it("shows an event's response, its cause, and states as it saw them", async () => {
    const { row, part } = await open(shop);
    await row('Checkout').click();
    expect(await part('Response').innerText()).toContain('"total": 33');
    const states = await part('States as this event saw them').textContent();
    expect(states).toContain('oolong');
    expect(states).not.toContain('cups');
    await part('Consequences').getByRole('button', { name: 'Cart Totalled' }).click();
    expect(await part('Cause').innerText()).toContain('Checkout');
  });

  it('follows a live app, and says why a rule did not match', async () => {
    const { url, row, part } = await open();
    const hub = new EventHub();
    onTestFinished(() => hub.shutdown());
    const condition = { type: 'matcher', definition: { key: 'total', matcher: 'gt', values: [50] } };
    const rules = {
      version: 1,
      rules: [{ condition, consequences: [{ id: 'gift', type: 'an', detail: { gift: 'mug' } }] }],
    };
    class Sync extends Extension {
      name = 'sync';
      readyForEvent(event) {
        return this.api.getSharedState('account', event) !== null;
      }
    }
    await hub.registerExtensions([Inspector.with({ url }), Rules.with({ rules }), Sync]);
    await row('').first().waitFor();
    hub.dispatch(new Event('Order', 'shop', 'order', { total: 20 }));
    await row('Order').click();
    await eventually(part('Rules')).toContain('Needs total gt 50, but it was 20.');
    await eventually(part('Why is this stuck?')).toContain('not registered');
  });

  it('searches, selects and shows diffs by keyboard alone', async () => {
    const { page, part, tally } = await open(shop);
    await page.keyboard.type('/OOLONG');
    expect(await tally.innerText()).toMatch(/^1 of/);
    for (const key of ['Enter', 'ArrowDown']) await page.keyboard.press(key);
    expect(await part('Data').innerText()).toContain('"price": 9');
    await page.keyboard.press('s');
    await page.getByRole('button', { name: /^cart/ }).press('Enter');
    for (const key of ['s', 'ArrowUp']) await page.keyboard.press(key);
    expect(await part('Changes').innerText()).toMatch(/− total: 24\s+\+ total: 33/);
  });

  it('filters by status and extension', async () => {
    const { page, row } = await open(shop);
    await page.getByLabel('Status').selectOption('failed');
    expect(await row('').allInnerTexts()).toEqual([expect.stringContaining('Apply Coupon')]);
    await page.getByLabel('Extension').selectOption('consent');
    expect(await row('').count()).toBe(0);
  });

  it('keeps what arrives during a pause, and shows markup as text', async () => {
    const { page, send, row, part } = await open(shop);
    const markup = '<img src=x>';
    await page.keyboard.press('p');
    await send([dispatch(900, markup, { [markup]: markup })]);
    await page.waitForTimeout(400);
    expect(await row(markup).count()).toBe(0);
    await page.keyboard.press('p');
    await row(markup).click();
    expect(await part('Data').innerText()).toContain(`"${markup}": "${markup}"`);
    expect(await page.locator('img').count()).toBe(0);
  });

  it('exports a valid recording, which opens again by drag and drop', async () => {
    const { page } = await open(shop);
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('e')]);
    const text = readFileSync(await download.path(), 'utf8');
    expect(readRecording(text).entries).toEqual(shop.slice(1, -1));
    const other = await open();
    await other.page.evaluate((content) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], 'shop.jsonl'));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    }, text);
    await eventually(other.part('Why is this stuck?')).toContain('Cycle');
  });

  it('opens UTF-16 with CRLF, and keeps it on show when the next file is damaged', async () => {
    const { page, choose, row } = await open();
    await choose('wide.jsonl', Buffer.from(`\uFEFF${textOf(shop).replaceAll('\n', '\r\n')}`, 'utf16le'));
    await row('Checkout').waitFor();
    await choose('bad.jsonl', Buffer.from(textOf([shop[0], { kind: 'dispatch', t: 0 }, shop[1]])));
    await eventually(page.getByRole('alert')).toContain('bad.jsonl is damaged at line 2');
    expect(await row('Checkout').count()).toBe(1);
  });

  it('holds only the rows in view of 100,000 events', async () => {
    const { page, choose, row, tally } = await open();
    const events = Array.from({ length: 100_000 }, (_, at) => dispatch(at + 1, `Event ${at + 1}`));
    await choose('long.jsonl', Buffer.from(textOf([shop[0], ...events])));
    await eventually(tally).toBe('100,000 events');
    await row('Event 100000').waitFor();
    await page.locator('#events').press('Home');
    expect(await row('').first().innerText()).toContain('Event 1 ');
    expect(await row('').count()).toBeLessThan(50);
  });
});
