import { getEventListeners } from 'node:events';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { systemClock } from 'eventhub-runtime';
import { backoffDelay, downloadIfChanged, fetchBytes, readBody, sleep } from 'eventhub-runtime/toolkit';
import { manualClock, serve } from './support.js';

const ports = { fetch, clock: systemClock };

describe('backoffDelay', () => {
  it('doubles up to its cap, and stays there', () => {
    const delays = [1, 2, 3, 4, 5000].map((failures) =>
      backoffDelay(failures, { initialMs: 100, maxMs: 500 }),
    );
    expect(delays).toEqual([100, 200, 400, 500, 500]);
  });

  it('lets jitter shorten a wait but never pass the cap', () => {
    const at = (chance) => backoffDelay(99, { maxMs: 1000, jitter: 0.5, random: () => chance });
    expect([at(0), at(1)]).toEqual([1000, 500]);
  });
});

describe('sleep', () => {
  it('waits on the given clock', async () => {
    const clock = manualClock();
    const woke = vi.fn();
    const sleeping = sleep(clock, 100).then(woke);
    await Promise.resolve(clock.advance(99));
    expect(woke).not.toHaveBeenCalled();
    clock.advance(1);
    await sleeping;
  });

  it('rejects on abort, and leaves no timer', async () => {
    const clock = manualClock();
    const controller = new AbortController();
    const sleeping = sleep(clock, 100, controller.signal);
    controller.abort();
    await expect(sleeping).rejects.toMatchObject({ code: 'ABORTED' });
    await expect(sleep(clock, 100, controller.signal)).rejects.toMatchObject({ code: 'ABORTED' });
    expect(clock.timers.size).toBe(0);
  });
});

describe('readBody', () => {
  it('accepts a body of exactly the limit', async () => {
    expect(await readBody(new Response('abc'), 3)).toEqual(Uint8Array.of(97, 98, 99));
  });

  it('cancels an endless body at the limit', async () => {
    const cancel = vi.fn();
    const endless = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(100)), cancel });
    await expect(readBody(new Response(endless), 1000)).rejects.toMatchObject({ code: 'TOO_LARGE' });
    expect(cancel).toHaveBeenCalled();
  });

  it('keeps the limit where bodies are not streams', async () => {
    const arrayBuffer = vi.fn(async () => new ArrayBuffer(5));
    const declared = { headers: new Headers({ 'content-length': '5' }), arrayBuffer };
    await expect(readBody(declared, 4)).rejects.toMatchObject({ code: 'TOO_LARGE' });
    expect(arrayBuffer).not.toHaveBeenCalled();
    const undeclared = { headers: new Headers(), arrayBuffer };
    await expect(readBody(undeclared, 4)).rejects.toMatchObject({ code: 'TOO_LARGE' });
    expect(await readBody(undeclared, 5)).toHaveLength(5);
  });
});

describe('fetchBytes', () => {
  it('times out on a body that never ends, and closes the connection', async () => {
    const site = await serve((_, response) => response.write('{'));
    const clock = manualClock();
    const result = fetchBytes({ fetch, clock }, site.url, { timeoutMs: 50 });
    await vi.waitFor(() => expect(site.requests).toHaveLength(1));
    clock.advance(50);
    await expect(result).rejects.toMatchObject({ code: 'NETWORK_TIMEOUT' });
    await vi.waitFor(() => expect(site.requests[0].socket.destroyed).toBe(true));
  });

  it('gives up on abort even if fetch ignores its signal', async () => {
    const clock = manualClock();
    const controller = new AbortController();
    const result = fetchBytes({ fetch: () => new Promise(() => {}), clock }, '/a', {
      signal: controller.signal,
    });
    controller.abort();
    await expect(result).rejects.toMatchObject({ code: 'ABORTED' });
    expect(clock.timers.size).toBe(0);
  });

  it('keeps passwords and queries out of its errors', async () => {
    const site = await serve((request) => request.socket.destroy());
    for (const url of [`${site.url}/a?token=hunter2`, `${site.url.replace('//', '//me:hunter2@')}/a`]) {
      const error = await fetchBytes(ports, url).catch((thrown) => thrown);
      expect(error.code).toBe('NETWORK_FAILED');
      expect(error.message).toContain(`${site.url}/a`);
      expect(error.message).not.toContain('hunter2');
    }
  });
});

describe('downloadIfChanged', () => {
  const validator = { etag: '"v1"', lastModified: 'Mon, 01 Jan 2024 00:00:00 GMT' };

  it('downloads once, then only asks whether there is a change', async () => {
    const site = await serve((request, response) => {
      const status = request.headers['if-none-match'] === validator.etag ? 304 : 200;
      response.writeHead(status, { etag: validator.etag, 'last-modified': validator.lastModified }).end('A');
    });
    expect(await downloadIfChanged(ports, site.url)).toEqual({ body: Uint8Array.of(65), validator });
    expect(await downloadIfChanged(ports, site.url, { validator })).toBeNull();
    expect(site.requests[1].headers['if-modified-since']).toBe(validator.lastModified);
  });

  it.each([404, 500, 204, 304])('fails on HTTP %i when there is no copy in hand', async (status) => {
    const site = await serve((_, response) => response.writeHead(status).end());
    await expect(downloadIfChanged(ports, site.url)).rejects.toThrow(`HTTP ${status}`);
  });

  it('sends no header in a browser that would need a CORS preflight', async () => {
    vi.stubGlobal('isSecureContext', true);
    onTestFinished(() => vi.unstubAllGlobals());
    const stub = vi.fn(async () => new Response('A'));
    await downloadIfChanged({ fetch: stub, clock: systemClock }, '/a', { validator });
    expect(stub).toHaveBeenCalledWith('/a', { cache: 'no-cache', signal: expect.anything() });
  });
});

describe('fetchBytes, at its edges', () => {
  it('joins a body that comes in pieces, and refuses one past its limit', async () => {
    const site = await serve((_, response) =>
      response.write('abc', () => setTimeout(() => response.end('def'), 5)),
    );
    expect(Buffer.from((await fetchBytes(ports, site.url)).body).toString()).toBe('abcdef');
    await expect(fetchBytes(ports, site.url, { maxBytes: 5 })).rejects.toMatchObject({
      code: 'TOO_LARGE',
      message: expect.stringContaining('limit of 5 bytes'),
    });
  });

  it('does not count the length of a body that is not sent', async () => {
    const site = await serve((request, response) =>
      response.writeHead(request.method === 'HEAD' ? 200 : 304, { 'content-length': 99 }).end(),
    );
    for (const method of ['HEAD', 'GET']) {
      expect((await fetchBytes(ports, site.url, { method, maxBytes: 5 })).body).toHaveLength(0);
    }
  });

  it('sends nothing once aborted', async () => {
    const fetch = vi.fn();
    const request = fetchBytes({ ...ports, fetch }, 'http://127.0.0.1/', { signal: AbortSignal.abort() });
    await expect(request).rejects.toMatchObject({ code: 'ABORTED' });
    expect(fetch).not.toHaveBeenCalled();
  });

  it('gives the reason that Node keeps in a cause', async () => {
    const fetch = () => Promise.reject(new Error('fetch failed', { cause: new Error('bad certificate.') }));
    await expect(fetchBytes({ ...ports, fetch }, 'http://127.0.0.1/')).rejects.toThrow(
      /failed: bad certificate\.$/,
    );
  });
});

describe('many waits on one signal', () => {
  it('share a listener, so that Node sees no leak, and all end when it aborts', async () => {
    const controller = new AbortController();
    const silent = { fetch: () => new Promise(() => undefined), clock: manualClock() };
    const waits = Array.from({ length: 20 }, () => [
      sleep(silent.clock, 1000, controller.signal),
      fetchBytes(silent, 'http://127.0.0.1/', { signal: controller.signal }),
    ]).flat();
    expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
    controller.abort();
    const codes = await Promise.all(waits.map((wait) => wait.catch(({ code }) => code)));
    expect(codes).toEqual(Array(40).fill('ABORTED'));
    expect(silent.clock.timers.size).toBe(0);
  });
});
