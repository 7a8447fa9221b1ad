// Lists an archive without unpacking it. fflate's own readers trust the stated sizes and skip the checksum.

import { strFromU8 } from 'fflate';
import { HubError } from '../errors.js';
import { quote } from '../text.js';

export interface ZipEntry {
  readonly path: string;
  readonly isDeflated: boolean;
  readonly packed: Uint8Array;
  /** As the archive states it. */
  readonly size: number;
  readonly crc: number;
}

const END = { signature: 0x06054b50, length: 22, longestComment: 0xffff };
const RECORD = { signature: 0x02014b50, length: 46 };
const HEADER = { signature: 0x04034b50, length: 30 };
const STORED = 0;
const DEFLATED = 8;
const FILE_TYPE = 0o170000;
const SYMBOLIC_LINK = 0o120000;

export const damaged = (what: string): HubError =>
  new HubError('INVALID_ZIP', `it is damaged (${what}). Download or pack it again`);

const unsupported = (what: string): HubError =>
  new HubError('INVALID_ZIP', `${what}. Pack it again as a plain zip`);

function safePath(name: string): string {
  const steps = name.split(/[/\\]/);
  // Windows drops trailing dots and spaces, and reads a colon as a drive or a stream.
  const isUnsafe = (step: string): boolean => /^\.[. ]+$|:/.test(step) || step.includes('\0');
  if (steps[0] === '' || steps.some(isUnsafe)) {
    throw new HubError('UNSAFE_ZIP', `the name ${quote(name)} could lead out of its folder. Rename it`);
  }
  return steps.filter((step) => step !== '' && step !== '.').join('/');
}

/** The files, without the folders. An error's message is a clause about the archive. */
export function listEntries(zip: Uint8Array, maxEntries: number): ZipEntry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.byteLength);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const starts = (part: typeof RECORD, at: number): boolean =>
    at >= 0 && at + part.length <= zip.length && u32(at) === part.signature;

  let end = zip.length - END.length;
  for (const earliest = Math.max(end - END.longestComment, 0); !starts(END, end); end--) {
    if (end > earliest) continue;
    if (starts(HEADER, 0)) throw damaged('its end is missing');
    throw new HubError('INVALID_ZIP', 'it is not a zip archive');
  }
  const count = u16(end + 10);
  let at = u32(end + 16);
  if (count > maxEntries) {
    throw new HubError('TOO_LARGE', `it has ${count} entries, and the limit is ${maxEntries}`);
  }
  if (at === 0xffffffff) throw unsupported('it uses Zip64');

  const entries = new Map<string, ZipEntry>();
  let packedInAll = 0;
  for (let left = count; left > 0; left--) {
    if (!starts(RECORD, at)) throw damaged('its list of entries is broken');
    const record = at;
    const nameStart = record + RECORD.length;
    const nameEnd = nameStart + u16(record + 28);
    at = nameEnd + u16(record + 30) + u16(record + 32);
    const name = strFromU8(zip.subarray(nameStart, nameEnd));
    const path = safePath(name);
    if (path === '' || /[/\\]$/.test(name)) continue;

    const method = u16(record + 10);
    const [packedSize, size, header] = [u32(record + 20), u32(record + 24), u32(record + 42)];
    if ((u16(record + 40) & FILE_TYPE) === SYMBOLIC_LINK) {
      throw new HubError('UNSAFE_ZIP', `${quote(name)} is a symbolic link. Pack the file itself`);
    }
    if (entries.has(path)) throw new HubError('UNSAFE_ZIP', `it holds ${quote(path)} twice. Remove one`);
    if (u16(record + 8) & 1) throw unsupported(`${quote(name)} is encrypted`);
    if (method !== STORED && method !== DEFLATED) throw unsupported(`${quote(name)} uses method ${method}`);
    if ([packedSize, size, header].includes(0xffffffff)) throw unsupported('it uses Zip64');
    if (!starts(HEADER, header)) throw damaged(`${quote(name)} is missing`);

    const start = header + HEADER.length + u16(header + 26) + u16(header + 28);
    packedInAll += packedSize;
    if (start + packedSize > zip.length) throw damaged(`${quote(name)} is cut short`);
    if (packedInAll > zip.length) throw damaged('its entries overlap');
    const packed = zip.subarray(start, start + packedSize);
    entries.set(path, { path, isDeflated: method === DEFLATED, packed, size, crc: u32(record + 16) });
  }
  return [...entries.values()];
}
