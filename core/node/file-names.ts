// Keys as file names. This mapping is a stored format. Names hold only lower-case ASCII, so no file system
// can fold two into one, and no separator, leading dot or Windows device name, so none leaves the folder.

import { createHash } from 'node:crypto';

const UNSAFE = /[^a-z0-9._-]|^\.|^(?=(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))./g;
const ESCAPE = /%u([\da-f]{4})|%([\da-f]{2})/g;
/** Leaves room for the folder and a suffix within the 260 characters of a Windows path. */
const LONGEST_STEM = 120;
const DIGEST_LENGTH = 32;

export function escapeKey(key: string): string {
  return key.replace(UNSAFE, (char) => {
    const hex = char.charCodeAt(0).toString(16);
    return hex.length > 2 ? `%u${hex.padStart(4, '0')}` : `%${hex.padStart(2, '0')}`;
  });
}

export function unescapeKey(escaped: string): string {
  return escaped.replace(ESCAPE, (_, wide?: string, narrow?: string) =>
    String.fromCharCode(parseInt(wide ?? narrow ?? '', 16)),
  );
}

/** The file name without its suffix. A long one is shortened, and ends in a digest of the whole. */
export function stemOf(key: string): string {
  const escaped = escapeKey(key);
  if (escaped === '') return '%';
  if (escaped.length <= LONGEST_STEM) return escaped;
  const digest = createHash('sha256').update(escaped).digest('hex').slice(0, DIGEST_LENGTH);
  return `${escaped.slice(0, LONGEST_STEM - DIGEST_LENGTH - 1)}~${digest}`;
}

/** Whether the key cannot be read back from this stem. */
export function isShortened(stem: string): boolean {
  return stem.includes('~') || stem === '%';
}
