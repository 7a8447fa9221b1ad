import { once } from 'node:events';
import { createServer } from 'node:net';
import { comparePreviews, previewLibrary } from 'eventhub-runtime/tags/build';
import { describe, expect, it } from 'vitest';
import { containerOf, packages, rule } from './shop.js';

const html = '<!doctype html><head></head><body><button id="buy">Buy</button></body>';
const preview = (rules, options = {}, sequencing = false) =>
  previewLibrary({ container: containerOf(rules, sequencing), packages, html, ...options });

describe('previewLibrary', { timeout: 60_000 }, () => {
  it('records every way of sending, from the page and from frames, and connects to nothing', async () => {
    let connections = 0;
    const server = createServer((socket) => {
      connections++;
      socket.destroy();
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const base = `http://127.0.0.1:${server.address().port}`;
    const sendAll = `(w, at) => {
      const add = (tag, props) => w.document.body.appendChild(Object.assign(w.document.createElement(tag), props));
      w.fetch(at + 'fetch', { method: 'post', body: 'a' });
      for (const async of [true, false]) {
        const xhr = new w.XMLHttpRequest();
        xhr.open('GET', at + 'xhr', async);
        xhr.send();
      }
      w.navigator.sendBeacon(at + 'beacon', new w.Blob(['b']));
      new w.Image().src = at + 'img';
      add('div', { innerHTML: '<img src="' + at + 'img">' });
      add('script', { src: at + 'script' });
      add('iframe', { src: at + 'iframe' });
      add('link', { rel: 'stylesheet', href: at + 'link' });
      new w.WebSocket(at.replace('http', 'ws') + 'websocket');
      add('form', { action: at + 'form', method: 'post', innerHTML: '<input name="c" value="d">' }).submit();
      w.location.href = at + 'navigation';
    }`;
    const source = `const all = ${sendAll};
      all(window, '${base}/page/');
      document.body.appendChild(document.createElement('iframe'));
      const outer = window[window.length - 1];
      outer.document.body.innerHTML = '<iframe></iframe>';
      all(outer[0], '${base}/frame/');`;
    const { requests, rules } = await preview([rule('All', source)]).finally(() => server.close());

    expect(rules[0]?.reason).toBeUndefined();
    const ways = 'fetch xhr xhr beacon img img script iframe link websocket form navigation'.split(' ');
    expect(requests.map(({ via, url }) => [via, new URL(url).pathname])).toEqual(
      ['page', 'frame'].flatMap((from) => ways.map((via) => [via, `/${from}/${via}`])),
    );
    expect(requests.flatMap(({ body }) => body ?? [])).toEqual(['a', 'b', 'c=d', 'a', 'b', 'c=d']);
    expect(connections).toBe(0);
  });

  it('records a submitted form and a followed link, unless they are cancelled', async () => {
    const page = `<form action="/find"><input name="q" value="hat"><button>Go</button></form>
      <a id="out" href="/out">Out</a><a id="no" href="/no" onclick="return false">No</a>`;
    const visit = [{ click: 'button' }, { click: '#out' }, { click: '#no' }];
    const { requests } = await preview([], { html: page, visit });
    expect(requests.map(({ url }) => url.replace('https://www.example.com', ''))).toEqual([
      '/find?q=hat',
      '/out',
    ]);
  });

  it("serves the library's own hosted files", async () => {
    const { requests } = await preview([rule('File', `fetch('/from-file')`, { action: 'shop/hosted.js' })]);
    expect(requests.map(({ url }) => url)).toEqual(['https://www.example.com/from-file']);
  });

  it.each([false, true])('says why each rule did not fire (sequencing: %s)', async (sequencing) => {
    const rules = [
      rule('Fine', ''),
      rule('Idle', '', { on: 'click' }),
      rule('Miss', '', { check: 'return false' }),
      rule('Throws', 'throw new Error("no cart")'),
      rule('Absent', '', { action: 'pixel/send.js' }),
    ];
    expect((await preview(rules, {}, sequencing)).rules.map(({ reason }) => reason)).toEqual([
      undefined,
      'never triggered: event shop/click.js did not occur',
      'condition 1 (shop/check.js) was not met',
      'action 1 (shop/run.js) threw: no cart',
      'action 1 (pixel/send.js) is missing: supply a package "pixel" that has this module',
    ]);
  });

  it("replaces a page's embed code, and works beside the page's own monitors", async () => {
    const page = `<script>window._satellite = { _monitors: [{ ruleCompleted: () => fetch('/seen') }] }</script>
      <script src="https://cdn.invalid/launch-abc.min.js" async></script>
      <body><p><script>_satellite._monitors = []</script>`;
    const both = [rule('Load', ''), rule('Click', '', { on: 'click' })];
    const { rules, requests } = await preview(both, { html: page, visit: [{ click: 'p' }] });
    expect(rules.map(({ fired }) => fired)).toEqual([true, true]);
    expect(requests.map(({ url }) => url)).toEqual(['https://www.example.com/seen']);
  });

  it('tells a timeout from a rejection', async () => {
    const rules = [
      rule('Slow', 'return new Promise(() => {})'),
      rule('No', 'return Promise.reject("denied")'),
    ];
    expect((await preview(rules, {}, true)).rules.map(({ reason }) => reason)).toEqual([
      'action 1 (shop/run.js) did not finish in time',
      'action 1 (shop/run.js) was rejected: denied',
    ]);
  });

  it('waits an hour of page time', async () => {
    const late = rule('Late', `setTimeout(() => fetch('/' + new Date().toISOString()), 3600000)`);
    const { requests } = await preview([late], { visit: [{ wait: 3_600_000 }] });
    expect(requests).toMatchObject([{ url: 'https://www.example.com/2024-01-01T01:00:00.000Z', step: 1 }]);
  });

  it('shows a new rule as the only difference, though others send random numbers', async () => {
    const noisy = rule(
      'Noisy',
      `fetch('/' + [Math.random(), Date.now(), performance.now(), crypto.randomUUID()])`,
    );
    const baseline = await preview([noisy]);
    expect(comparePreviews(baseline, await preview([noisy])).same).toBe(true);
    expect(
      comparePreviews(baseline, await preview([rule('New', `fetch('/' + Math.random())`), noisy])),
    ).toMatchObject({
      same: false,
      rules: [{ after: { name: 'New' } }],
      addedRequests: [{ rule: 'New' }],
      removedRequests: [],
    });
  });

  it.each([[{ clik: 'a' }], [{ wait: '5' }], [{ click: '#nothing' }], [{ click: '<' }]])(
    'refuses the step %j by its number',
    async (step) => {
      await expect(preview([], { visit: [{ wait: 1 }, step] })).rejects.toMatchObject({
        code: 'INVALID_VISIT',
        message: expect.stringMatching(/step 2/i),
      });
    },
  );
});
