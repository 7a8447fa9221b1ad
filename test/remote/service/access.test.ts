import { createHash } from 'node:crypto';
import { inspect } from 'node:util';
import { listen, nodeListener } from 'eventhub-runtime/node';
import { createAccessClient } from 'eventhub-runtime/remote';
import { systemClock } from 'eventhub-runtime';
import { describe, expect, it, onTestFinished } from 'vitest';
import { TOKEN } from './support.js';

const user = { id: 'u1', name: 'A' };
const options = { token: TOKEN, scheme: 'lvis', serviceId: 'demo' } as const;

async function clientOf(platform: Parameters<typeof nodeListener>[0]) {
  const server = await listen(nodeListener(platform));
  onTestFinished(() => server.close());
  return createAccessClient({ ...options, authEndpoint: `${server.url}/auth/` });
}

describe('an access client', () => {
  it('signs both checks, and gives the user or nothing', async () => {
    const allowed = ['/auth/p/a%2Fb/sessions/s1?service_id=demo', '/auth/sa_sessions/root?service_id=demo'];
    const access = await clientOf(({ url, headers }) => {
      const target = url.replace('http://localhost', '');
      const signature = createHash('sha1')
        .update(`${TOKEN}${target}${headers.get('x-lvis-salt')}`)
        .digest('hex');
      if (signature !== headers.get('x-lvis-signature')) return new Response(null, { status: 403 });
      return allowed.includes(target) ? Response.json({ user }) : new Response(null, { status: 404 });
    });
    expect(await access.project('a/b', 's1')).toEqual(user);
    expect(await access.superAdmin('root')).toEqual(user);
    expect(await access.superAdmin('s1')).toBeUndefined();
    await expect(access.project('a', '..')).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });

  it.each([
    ['ACCESS_CHECK_FAILED', () => new Response(null, { status: 403 })],
    ['MALFORMED_BODY', () => Response.json({ user: null })],
    ['REDIRECT_REFUSED', () => new Response(null, { status: 302, headers: { location: '/elsewhere' } })],
    ['TOO_LARGE', () => new Response(new Uint8Array(2 ** 20 + 1))],
  ])('rejects with %s, and names no token', async (code, platform) => {
    const error = await (
      await clientOf(platform)
    )
      .superAdmin('my secret/é')
      .catch((thrown: unknown) => thrown);
    expect(error).toMatchObject({ code });
    expect(inspect(error)).not.toMatch(/secret|test-token/);
  });

  it('gives up on a platform that hangs', async () => {
    const access = createAccessClient({
      ...options,
      authEndpoint: 'http://127.0.0.1',
      fetch: () => new Promise(() => undefined),
      clock: { ...systemClock, setTimeout: (callback) => systemClock.setTimeout(callback, 0) },
    });
    await expect(access.superAdmin('s3cret')).rejects.toThrow(
      '/sa_sessions/[redacted] timed out after 5000 ms',
    );
  });

  it('refuses plain http beyond loopback', () => {
    expect(() => createAccessClient({ ...options, authEndpoint: 'http://platform.invalid' })).toThrow(
      'https',
    );
  });
});
