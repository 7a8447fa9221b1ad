import { HubError } from '../../../core/index.js';
import { decodeText, printable } from '../../../core/toolkit/index.js';
import { readZip } from '../../../core/zip/index.js';

/** Rules as parsed JSON, as its text, or as the bytes of a `rules.json` or of a zip that holds one. */
export type RulesInput = object | string | Uint8Array;

/** The largest download, and the largest file in it. */
export const MAX_BYTES = 10_000_000;

const RULES_FILE = 'rules.json';

const isCandidate = (path: string): boolean => /^[^./][^/]*\.json$/i.test(path);

/**
 * The text of a rules file, from its bytes or those of its zip, for `compileRules`.
 *
 * @param name - What errors call the file.
 */
export function rulesText(bytes: Uint8Array, name: string): string {
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
  if (!isZip) return decodeText(bytes, name);
  const files = readZip(bytes, { name, filter: isCandidate, maxBytes: MAX_BYTES });
  // iOS takes the first entry whatever its name, so archives made for it may use another.
  const file = files.get(RULES_FILE) ?? (files.size === 1 ? [...files.values()][0] : undefined);
  if (file) return decodeText(file, name);
  throw new HubError(
    'INVALID_RULES',
    `${printable(name)} was refused: it needs a ${RULES_FILE} at its root.`,
  );
}

/** Unpacks bytes, and leaves the other forms as they are. */
export function unpacked(input: RulesInput): object | string {
  return ArrayBuffer.isView(input) ? rulesText(input as Uint8Array, 'The rules file') : input;
}
