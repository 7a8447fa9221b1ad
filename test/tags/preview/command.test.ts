import { describe, expect, it } from 'vitest';
import { eventhub } from '../../support/cli.js';
import { containerOf, packages, rule, save } from './shop.js';

const page = save('page.html', Buffer.from('\uFEFF<button id="buy">Café</button>', 'utf16le'));
const buy = (path) =>
  rule('Buy', `fetch('${path}', { method: 'POST', body: buy.innerText })`, { on: 'click' });
const live = save(
  'live.json',
  containerOf([buy('/v1'), rule('Call', 'Promise.reject("lost")', { on: 'call' })]),
);
const next = save('next.json', containerOf([buy('/v2')]));
const preview = (...args) => eventhub(['preview', ...args, '--package', packages[0], '--page', page]);

describe('eventhub preview', { timeout: 60_000 }, () => {
  it('takes the steps in order, and survives a rejection that the page ignores', async () => {
    const visit = save('visit.json', [{ wait: 5 }]);
    const { code, stdout } = await preview(live, '--visit', visit, '--track', 'go', '--click', '#buy');
    expect(stdout).toContain('Buy: fired at step 3\n  Call: fired at step 2');
    expect(stdout).toContain('POST https://www.example.com/v1 (fetch, step 3, "Buy")\n      Café');
    expect(stdout).toContain('Uncaught in a promise: lost');
    expect(code).toBe(0);
  });

  it('gives JSON with no raw terminal escape, for a page at any address and time', async () => {
    const name = 'Buy\u009b2J';
    const code = 'fetch(`/at/${Date.now()}`)';
    const library = save('escape.json', containerOf([rule(name, code, { on: 'click' })]));
    const flags = [
      '--click',
      '#buy',
      '--url',
      'https://shop.example/',
      '--now',
      '2030-01-01T00:00:00Z',
      '--json',
    ];
    for (const against of [[], ['--against', live]]) {
      const { stdout } = await preview(library, ...flags, ...against);
      expect(stdout).not.toContain('\u009b');
      expect(JSON.stringify(JSON.parse(stdout))).toContain(name);
      expect(stdout).toContain('https://shop.example/at/18934560');
    }
  });

  it('prints the difference from a baseline, and exits 1 under --exit-code', async () => {
    const { code, stdout } = await preview(next, '--against', live, '--click', '#buy', '--exit-code');
    expect(stdout).toMatch(/- POST \S+v1[^]*\+ POST \S+v2/);
    expect(code).toBe(1);
  });
});
