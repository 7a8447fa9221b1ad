import { describe, expect, it } from 'vitest';
import { codeOf, connect, packageForm } from './wire.js';

const manifest = { name: 'hello', version: '1.0.0', displayName: 'Héllo', actions: [{ name: 'wave' }] };
const text = JSON.stringify(manifest, null, 2);

describe('packages', () => {
  it('processes an upload, lets it be replaced, and freezes it once released', async () => {
    const { send, get, ok } = await connect({ seed: 'empty' });
    const { id, attributes } = await ok('POST', '/extension_packages', packageForm(manifest));
    const path = `/extension_packages/${id}`;
    expect(attributes).toMatchObject({ status: 'pending', availability: 'development' });
    await ok('PATCH', path, packageForm({ ...manifest, version: '1.1.0' }));
    expect((await get(path)).attributes).toMatchObject({
      status: 'succeeded',
      version: '1.1.0',
      actions: [{ id: 'hello::actions::wave' }],
    });

    // As Adobe's SDK sends it: without `data`.
    await ok('PATCH', path, { id, type: 'extension_packages', meta: { action: 'release_private' } });
    expect(codeOf(await send('PATCH', path, packageForm(manifest)))).toBe('409 read-only');
  });

  it.each([
    ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('reads a manifest saved with %s', async (_form, bytes) => {
    const { get, ok } = await connect({ seed: 'empty' });
    const { id } = await ok('POST', '/extension_packages', packageForm(bytes));
    expect((await get(`/extension_packages/${id}`)).attributes.display_name).toBe('Héllo');
  });

  it.each([
    [Buffer.from('{ "name": '), /extension\.json/],
    [{ name: 'hello' }, /needs a "version"/],
    [{ name: ' hello ', version: '1.0.0' }, /lower-case letters/],
    [{ name: 'core', version: '9.0.0' }, /Another organization/],
  ])('says why a package failed', async (content, reason) => {
    const { get, ok } = await connect({ seed: 'empty' });
    const { id } = await ok('POST', '/extension_packages', packageForm(content));
    const { attributes, meta } = await get(`/extension_packages/${id}`);
    expect(attributes.status).toBe('failed');
    expect(meta.status_details.errors[0].detail).toMatch(reason);
  });
});
