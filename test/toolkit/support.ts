import { listenForTest } from '../support/listen.js';

/** A loopback server that lasts for the test. Set `handle` to change its answers. */
export async function serve(handle) {
  const site = { handle, requests: [], url: '' };
  site.url = await listenForTest((request, response) => {
    site.requests.push(request);
    site.handle(request, response);
  });
  return site;
}

/** A clock that moves only when told to. */
export function manualClock() {
  const timers = new Set();
  let now = 0;
  return {
    timers,
    now: () => now,
    setTimeout(callback, ms, options) {
      const timer = { callback, ms, at: now + ms, background: options?.background ?? false };
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer) => void timers.delete(timer),
    advance(ms) {
      now += ms;
      for (const timer of [...timers].sort((a, b) => a.at - b.at)) {
        if (timer.at <= now && timers.delete(timer)) timer.callback();
      }
    },
  };
}
