// Bytes to text. TextDecoder is missing on Hermes, and cannot say where a bad byte is.

import { HubError } from '../errors.js';
import { printable } from '../text.js';
import { positionAfter } from './position.js';

type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'UTF-32';

/** The code units read, and whether they are all there was. */
interface Decoded {
  readonly units: Uint16Array;
  readonly complete: boolean;
}

const SAMPLE_BYTES = 512;
const UNITS_PER_CALL = 8192;
/** By the number of continuation bytes: anything lower is an overlong form. */
const LOWEST_CODE_POINT = [0, 0x80, 0x800, 0x10000];

/**
 * Decodes UTF-8 or UTF-16 of either byte order, with or without a byte-order mark, which is dropped.
 * Line ends stay as they are.
 *
 * @param name - What errors call the input, such as a file name.
 * @throws `INVALID_ENCODING`, with line and column, for anything else. A code page is never guessed.
 */
export function decodeText(bytes: Uint8Array, name = 'The text'): string {
  const encoding = detect(bytes);
  if (encoding === 'UTF-32') {
    throw new HubError('INVALID_ENCODING', `${printable(name)} is UTF-32 or binary. Save it as UTF-8.`);
  }
  const { units, complete } =
    encoding === 'UTF-8' ? readUtf8(bytes) : readUtf16(bytes, encoding === 'UTF-16LE');
  const text = withoutBom(join(units));
  if (complete) return text;
  const { line, column } = positionAfter(text);
  throw new HubError(
    'INVALID_ENCODING',
    `${printable(name)} is not valid ${encoding} at line ${line}, column ${column}. ` +
      'It may be cut short, or in a legacy code page. Save it as UTF-8.',
  );
}

export function withoutBom(text: string): string {
  return text.replace(/^\uFEFF+/, '');
}

function detect(bytes: Uint8Array): Encoding {
  const [first, second, third, fourth] = bytes;
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return 'UTF-32';
  if (first === 0xff && second === 0xfe) return 'UTF-16LE';
  if (first === 0xfe && second === 0xff) return 'UTF-16BE';
  // With no mark, UTF-16 shows by the zero half of each ASCII character: the first one, or many.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeroAt = (parity: number): boolean =>
    sample[parity] === 0 ||
    sample.filter((byte, at) => byte === 0 && at % 2 === parity).length > sample.length / 4;
  if (zeroAt(1)) return 'UTF-16LE';
  return zeroAt(0) ? 'UTF-16BE' : 'UTF-8';
}

function readUtf16(bytes: Uint8Array, littleEndian: boolean): Decoded {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const units = new Uint16Array(bytes.length >> 1).map((_, at) => view.getUint16(at * 2, littleEndian));
  return { units, complete: bytes.length % 2 === 0 };
}

function readUtf8(bytes: Uint8Array): Decoded {
  const units = new Uint16Array(bytes.length);
  let length = 0;
  let at = 0;
  while (at < bytes.length) {
    const lead = bytes[at] ?? 0;
    const continuations = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    const point = continuations === 0 ? lead : codePointAt(bytes, at, continuations);
    if (point === undefined) break;
    if (point > 0xffff) units[length++] = 0xd7c0 + (point >> 10);
    units[length++] = point > 0xffff ? 0xdc00 + (point & 0x3ff) : point;
    at += continuations + 1;
  }
  return { units: units.subarray(0, length), complete: at === bytes.length };
}

function codePointAt(bytes: Uint8Array, at: number, continuations: number): number | undefined {
  const lead = bytes[at] ?? 0;
  if (lead < 0xc0 || lead > 0xf4) return undefined;
  let point = lead & (0x3f >> continuations);
  for (let next = 1; next <= continuations; next++) {
    const byte = bytes[at + next] ?? 0;
    if (byte >> 6 !== 0b10) return undefined;
    point = (point << 6) | (byte & 0x3f);
  }
  const isSurrogate = point >= 0xd800 && point <= 0xdfff;
  return isSurrogate || point > 0x10ffff || point < (LOWEST_CODE_POINT[continuations] ?? 0)
    ? undefined
    : point;
}

function join(units: Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += UNITS_PER_CALL) {
    text += String.fromCharCode(...units.subarray(at, at + UNITS_PER_CALL));
  }
  return text;
}
