import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseResource } from 'eventhub-runtime/reactor';
import { describe, expect, it } from 'vitest';
import { failure, hastyClock, ok, row, serve } from './support.js';

const pack = (status) =>
  row('EP1', { status, name: 'mine', platform: 'web', availability: 'development' }, 'extension_packages');

describe('packages and builds', () => {
  it('a slow package is not a failure, and the wait resumes by id', async () => {
    const time = hastyClock();
    const { connect, requests } = await serve(({ path }) =>
      ok(
        path === '/extension_packages'
          ? [pack('succeeded')]
          : pack(time.clock.time < 90_000 ? 'pending' : 'succeeded'),
      ),
    );
    const { extensionPackages } = connect(time);
    const error = await failure(
      extensionPackages.upload(
        { name: 'mine', platform: 'web', bytes: Buffer.from('PK-zip') },
        { timeout: 50_000 },
      ),
    );
    expect(error).toMatchObject({ code: 'REACTOR_STILL_PENDING', resourceId: 'EP1' });
    expect(requests[1]).toMatchObject({
      method: 'PATCH',
      body: expect.stringMatching(/name="package"[^]*PK-zip/),
    });
    expect((await extensionPackages.waitFor(error.resourceId)).isSucceeded).toBe(true);
  });

  it('a failed build says why', async () => {
    const meta = { status_details: { errors: [{ detail: 'Unexpected token' }] } };
    const { client } = await serve(() => ok({ ...row('BL1', { status: 'failed' }, 'builds'), meta }));
    await expect(client.builds.waitFor('BL1')).rejects.toThrow('Unexpected token');
  });

  it.each([
    [join(tmpdir(), 'no', 'such.zip'), 'FILE_NOT_FOUND'],
    [tmpdir(), 'FILE_UNREADABLE'],
  ])('a path that is no file is refused', async (packagePath, code) => {
    const { client } = await serve(() => ok());
    await expect(client.extensionPackages.create({ packagePath })).rejects.toMatchObject({ code });
  });
});

it('a transition does not trust the build_required of its own reply', async () => {
  const { client } = await serve(({ method }) =>
    ok(row('LB1', { build_required: method === 'GET' }, 'libraries')),
  );
  expect((await client.libraries.submit('LB1')).buildRequired).toBe(true);
});

describe('resources', () => {
  it.each([
    ['{"a":1}', { a: 1 }],
    [{ a: 1 }, { a: 1 }],
    ['{', {}],
    ['', {}],
    [null, {}],
    ['[1]', {}],
  ])('parse the settings %j', (settings, parsed) => {
    expect(parseResource(row('DE1', { settings }, 'data_elements')).parsedSettings).toEqual(parsed);
  });

  it('are equal by id and type, never by name', () => {
    const rule = parseResource(row('RL1', { name: 'a' }));
    expect(rule.equals(parseResource(row('RL1', { name: 'b' })))).toBe(true);
    expect(rule.equals(parseResource(row('RL2', { name: 'a' })))).toBe(false);
  });

  it("give any attribute by Adobe's key", () => {
    expect(parseResource(row('RL1', { review_status: 'unsubmitted' }))['review_status']).toBe('unsubmitted');
  });
});
