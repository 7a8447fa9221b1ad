import { stripVTControlCharacters } from 'node:util';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { runShop } from '../../samples/shop/index.js';

describe('the shop sample', () => {
  const lines = [];
  let urls;

  beforeAll(async () => {
    const spy = vi.spyOn(globalThis, 'fetch');
    await runShop({ print: (line) => lines.push(line), color: true });
    urls = spy.mock.calls.map(([url]) => url);
    spy.mockRestore();
  });

  it('tells its story in order', () => {
    let rest = stripVTControlCharacters(lines.join(' ')).replace(/\s+/g, ' ');
    for (const step of [
      /configuration state v0 PENDING/,
      /identity gate holds #\d+ "Sign in": configuration is PENDING/,
      /cart state v\d+ SET {"items":1,"total":24}/,
      /"Get ID" timed out after 500 ms: com\.example\.identity has waited \d+ ms at event #\d+ for com\.adobe\.module\.configuration, pending since the start \(loading from Tags property PR/,
      /configuration state v0 SET {"global\.privacy":"optedin",\S+"shop\.currency":"EUR","shop\.freeShippingFrom":50,/,
      /identity gate releases #\d+ "Sign in"/,
      /identity XDM state v\d+ SET/,
      /answers #\d+ "Get ID"/,
      /has the visitor's id: [0-9a-f-]{36}/,
      /reads the total at #\d+: 36 EUR/,
      /reads the total at #\d+: 42 EUR/,
      /shipping is free from 50, so a cart of 42 pays for it/,
      /publisher approves the library "Cheaper shipping"/,
      /configuration state v\d+ SET \S+"shop\.freeShippingFrom":40,/,
      /shipping is free from 40, so a cart of 42 ships free/,
      /publisher publishes the rule "Report orders"/,
      /hears the order with {"total":42,"campaign":"winter"}/,
      /back end gets the postback \/orders\?total=42&currency=EUR/,
    ]) {
      expect(rest).toMatch(step);
      rest = rest.slice(rest.search(step));
    }
  });

  it('talks only to its own two servers, and closes them', async () => {
    const origins = [...new Set(urls.map((url) => new URL(url).origin))];
    const loopback = expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(origins).toEqual([loopback, loopback]);
    for (const origin of origins) await expect(fetch(origin)).rejects.toThrow();
  });

  it('colours its lines when asked', () => {
    expect(lines.join()).toContain('\x1b[33m');
  });
});
