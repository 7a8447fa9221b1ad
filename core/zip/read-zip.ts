import { HubError, requireArgument } from '../errors.js';
import { printable } from '../text.js';
import { listEntries } from './directory.js';
import { unpack } from './unpack.js';

/** Options of {@link readZip}. */
export interface ZipOptions {
  /** What errors call the archive. */
  readonly name?: string;
  /** Picks the files to unpack. The names of the others are still checked. */
  readonly filter?: (path: string) => boolean;
  /** The most bytes unpacked, in all: 50,000,000 by default. */
  readonly maxBytes?: number;
  /** The most files and folders: 10,000 by default. */
  readonly maxEntries?: number;
  /** How many times its own size the archive may unpack to, once past 1 MB: 500 by default. */
  readonly maxRatio?: number;
}

const HARMLESS_BYTES = 1_000_000;

/**
 * Unpacks an archive in memory. Stated sizes are checked first, and inflating stops at an entry that
 * outgrows its own.
 *
 * @returns Each file's bytes by its path, which is relative, uses `/` and has no `..`.
 * @throws `INVALID_ZIP`, `TOO_LARGE`, or `UNSAFE_ZIP` for a link, a repeated name or one that leaves the folder.
 */
export function readZip(zip: Uint8Array, options: ZipOptions = {}): Map<string, Uint8Array> {
  const {
    name = 'The archive',
    filter,
    maxBytes = 50_000_000,
    maxEntries = 10_000,
    maxRatio = 500,
  } = options;
  requireArgument(ArrayBuffer.isView(zip), 'readZip needs the bytes of an archive, as a Uint8Array.');
  requireArgument(maxBytes > 0 && maxEntries > 0 && maxRatio > 0, 'The limits of readZip must be above 0.');
  try {
    const entries = listEntries(zip, maxEntries).filter(({ path }) => filter?.(path) ?? true);
    const total = entries.reduce((sum, { size }) => sum + size, 0);
    if (total > maxBytes) {
      throw new HubError('TOO_LARGE', `it unpacks to ${total} bytes, and the limit is ${maxBytes}`);
    }
    if (total > Math.max(zip.length * maxRatio, HARMLESS_BYTES)) {
      throw new HubError('TOO_LARGE', `it unpacks to more than the limit of ${maxRatio} times its size`);
    }
    return new Map(entries.map((entry) => [entry.path, unpack(entry)]));
  } catch (error) {
    if (!(error instanceof HubError)) throw error;
    throw new HubError(error.code, `${printable(name)} was refused: ${error.message}.`);
  }
}
