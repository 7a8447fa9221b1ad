import { Inflate } from 'fflate';
import { messageOf } from '../errors.js';
import { quote } from '../text.js';
import { damaged, type ZipEntry } from './directory.js';

/** A step inflates to 4 MB at most, which is all that an entry that lies about its size can cost. */
const STEP = 4096;
/** Twice the longest block that gives nothing until it is whole. */
const LONGEST_SILENCE = 128 * 1024;

let crcTable: Int32Array | undefined;

function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= new Int32Array(256).map((_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  }));
  return ~bytes.reduce((crc, byte) => (table[(crc ^ byte) & 0xff] as number) ^ (crc >>> 8), -1) >>> 0;
}

function inflate({ packed, size }: ZipEntry): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  let silence = 0;
  const stream = new Inflate((part) => {
    if (filled + part.length > size) throw new Error('it is larger than stated');
    bytes.set(part, filled);
    filled += part.length;
    silence = part.length > 0 ? 0 : silence + STEP;
    if (silence > LONGEST_SILENCE) throw new Error('it is padded');
  });
  for (let at = 0; at < packed.length; at += STEP) {
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  }
  return bytes.subarray(0, filled);
}

/** The entry's bytes: exactly as many as it states, with the checksum that it states. */
export function unpack(entry: ZipEntry): Uint8Array {
  try {
    const bytes = entry.isDeflated ? inflate(entry) : new Uint8Array(entry.packed);
    if (bytes.length !== entry.size) throw new Error('it is not of the stated size');
    if (crc32(bytes) !== entry.crc) throw new Error('its checksum is wrong');
    return bytes;
  } catch (error) {
    throw damaged(`${quote(entry.path)}: ${messageOf(error)}`);
  }
}
