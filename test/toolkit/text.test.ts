import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeText, isRecord, JsonSyntaxError, parseJson } from 'eventhub-runtime/toolkit';

const seeded = { seed: 7, numRuns: 2000 };
const utf16le = (text) => Buffer.from(text, 'utf16le');
const encodings = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': utf16le,
  'UTF-16LE with a BOM': (text) => utf16le(`\uFEFF${text}`),
  'UTF-16BE': (text) => utf16le(text).swap16(),
  'UTF-16BE with a BOM': (text) => utf16le(`\uFEFF${text}`).swap16(),
};

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

describe('decodeText', () => {
  it.each(Object.keys(encodings))('reads %s', (name) => {
    for (const text of ['', '1', '{"a":"Zoë 東京 🎉"}\r\n', `"${'東'.repeat(20_000)}"`, 'é'.repeat(3)]) {
      expect(decodeText(encodings[name](text))).toBe(text);
    }
  });

  it('accepts exactly the UTF-8 that the platform accepts', () => {
    const byte = fc.constantFrom(
      0x41,
      0x80,
      0x8f,
      0x90,
      0x9f,
      0xa0,
      0xbf,
      0xc0,
      0xc2,
      0xe0,
      0xed,
      0xf0,
      0xf4,
      0xf5,
    );
    const platform = new TextDecoder('utf-8', { fatal: true });
    const property = fc.property(fc.array(byte, { maxLength: 5 }), (list) => {
      const bytes = Uint8Array.from(list);
      if (thrownBy(() => platform.decode(bytes))) expect(() => decodeText(bytes)).toThrow('not valid UTF-8');
      else expect(decodeText(bytes)).toBe(platform.decode(bytes));
    });
    fc.assert(property, { ...seeded, numRuns: 5000 });
  });

  it('says where a legacy code page shows, and does not guess', () => {
    const error = thrownBy(() => decodeText(Buffer.from('a\r\nZoë!', 'latin1'), 'names.txt'));
    expect(error.code).toBe('INVALID_ENCODING');
    expect(error.message).toMatch(/names.txt is not valid UTF-8 at line 2, column 3.*Save it as UTF-8/);
  });

  it('refuses UTF-32, and UTF-16 that is cut short', () => {
    expect(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0, 0x41, 0, 0, 0))).toThrow('UTF-32');
    expect(() => decodeText(utf16le('\uFEFFabc').subarray(0, 7))).toThrow('not valid UTF-16LE');
  });
});

describe('parseJson', () => {
  it('reads text that still has its byte-order mark', () => {
    expect(parseJson('\uFEFF{"a":1}')).toEqual({ a: 1 });
  });

  it.each([
    ['', 1, 1, 'expected a value, but found the end of the text'],
    ['{\r\n  "a": 1,\r\n}', 2, 9, 'remove the comma'],
    ['{\r"a": 1\r"b": 2}', 3, 1, 'expected "," or "}"'],
    ['{\n // note\n}', 2, 2, 'no comments'],
    ['{“a”: 1}', 1, 2, 'straight double quotes'],
    ['{"🎉": "C:\\dir"}', 1, 10, 'unknown escape'],
    ['["a\n"]', 1, 4, 'not closed'],
    ['[01]', 1, 3, 'expected "," or "]"'],
    ['{} {}', 1, 4, 'expected the end of the text'],
  ])('locates the fault in %j', (text, line, column, problem) => {
    for (const encode of [String, ...Object.values(encodings)]) {
      const error = thrownBy(() => parseJson(encode(text), 'app.json'));
      expect(error).toBeInstanceOf(JsonSyntaxError);
      expect(error).toMatchObject({ code: 'INVALID_JSON', file: 'app.json', line, column });
      expect(error.message).toContain(`app.json:${line}:${column}`);
      expect(error.message).toContain(problem);
    }
  });

  it('finds a fault in every damaged text, and none before the end of a good one', () => {
    const damage = fc.constantFrom('', ...'{}[],:"\\ e-0\n');
    const property = fc.property(fc.json(), fc.nat(), damage, (json, place, char) => {
      expect(thrownBy(() => parseJson(`${json}\n!`))).toMatchObject({ line: 2, column: 1 });
      const at = place % json.length;
      const text = json.slice(0, at) + char + json.slice(at + 1);
      if (thrownBy(() => JSON.parse(text)))
        expect(() => parseJson(text)).toThrow(/expected|comma|escape|closed/);
    });
    fc.assert(property, seeded);
  });

  it('keeps the text around a fault out of the error', () => {
    const error = thrownBy(() => parseJson('{"secret": hunter2}'));
    expect(`${error.stack}${error.cause}`).not.toMatch(/secret|hunter2/);
  });

  it('locates a fault at any depth', () => {
    expect(thrownBy(() => parseJson('['.repeat(200_000)))).toMatchObject({ line: 1, column: 200_001 });
  });
});

describe('isRecord', () => {
  it('accepts objects, and neither lists nor null', () => {
    expect([{}, [], null, 'a', undefined].map(isRecord)).toEqual([true, false, false, false, false]);
  });
});

describe('UTF-16 without a mark', () => {
  it('is known by its many zero bytes, even when it starts outside ASCII', () => {
    const little = Buffer.from('日 and some plain words', 'utf16le');
    expect(decodeText(little)).toBe('日 and some plain words');
    expect(decodeText(Buffer.from(little).swap16())).toBe('日 and some plain words');
  });
});
