// The last good version, kept between runs. This shape is a stored format.

import { isRecord } from '../../../core/toolkit/index.js';
import type { ExtensionStorage } from '../../../core/index.js';
import type { Version } from './follow.js';

const FORMAT = 1;

/** The version under `key`. The storage sets aside and reports one of another shape or format. */
export function readVersion<T>(
  storage: ExtensionStorage,
  key: string,
  isValue: (value: unknown) => value is T,
): Promise<Version<T> | undefined> {
  return storage.get(
    key,
    (entry): entry is Version<T> =>
      isRecord(entry) && entry.format === FORMAT && typeof entry.marker === 'string' && isValue(entry.value),
  );
}

export function writeVersion<T>(storage: ExtensionStorage, key: string, version: Version<T>): Promise<void> {
  return storage.set(key, { format: FORMAT, marker: version.marker, value: version.value });
}
