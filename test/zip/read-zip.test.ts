import { readZip } from 'eventhub-runtime/zip';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';

const text = strToU8('hello '.repeat(50));
const zeros = Buffer.from(zipSync({ big: new Uint8Array(3_000_000) }));
const refusal = (code, part) => expect.objectContaining({ code, message: expect.stringContaining(part) });

it('reads stored, deflated and empty files, without their folders', () => {
  const zip = zipSync({ a: { b: text }, './c': [text, { level: 0 }], empty: new Uint8Array() });
  expect(Object.fromEntries(readZip(zip))).toEqual({ 'a/b': text, c: text, empty: new Uint8Array() });
});

it.each(['../a', 'a/../../b', '/a', '\\a', 'a\\..\\..\\b', 'C:a', '.. /a', 'a\0'])(
  'refuses the name %j, even if it is not asked for',
  (name) =>
    expect(() => readZip(zipSync({ [name]: text }), { filter: () => false })).toThrow(
      refusal('UNSAFE_ZIP', 'folder'),
    ),
);

it('refuses links and repeated names', () => {
  const link = zipSync({ a: [text, { os: 3, attrs: 0o120777 * 0x10000 }] });
  expect(() => readZip(link)).toThrow(refusal('UNSAFE_ZIP', 'link'));
  expect(() => readZip(zipSync({ a: text, './a': text }))).toThrow(refusal('UNSAFE_ZIP', 'twice'));
});

it('holds to its limits', () => {
  expect(() => readZip(zeros, { maxBytes: 2_999_999 })).toThrow(refusal('TOO_LARGE', '2999999'));
  expect(() => readZip(zeros)).toThrow(refusal('TOO_LARGE', '500 times'));
  expect(() => readZip(zipSync({ a: text, b: text }), { maxEntries: 1 })).toThrow(
    refusal('TOO_LARGE', '2 entries'),
  );
  expect(readZip(zeros, { maxRatio: 2000 }).get('big').length).toBe(3_000_000);
});

it('stops at an entry that understates its size', () => {
  const lying = Buffer.from(zeros);
  lying.writeUInt32LE(100, lying.lastIndexOf('PK\x01\x02') + 24);
  expect(() => readZip(lying)).toThrow(refusal('INVALID_ZIP', 'larger than stated'));
});

it('gives the right bytes or a coded error, however the archive is damaged', () => {
  const zip = zipSync({ a: text });
  const place = fc.nat(zip.length - 1);
  const check = (at, byte, isCut) => {
    const damaged = isCut ? zip.slice(0, at) : zip.with(at, byte);
    let files;
    try {
      files = readZip(damaged);
    } catch (error) {
      expect(['INVALID_ZIP', 'UNSAFE_ZIP', 'TOO_LARGE']).toContain(error.code);
      return;
    }
    for (const bytes of files.values()) expect(bytes).toEqual(text);
  };
  fc.assert(fc.property(place, fc.nat(255), fc.boolean(), check), { seed: 1, numRuns: 500 });
});
