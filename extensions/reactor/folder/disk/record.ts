// The record of the last pull. It holds no path or time of one machine, so it travels with the folder in git.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { HubError } from '../../../../core/index.js';
import { readJsonFile } from '../../../../core/node/index.js';
import { isRecord, quote } from '../../../../core/toolkit/index.js';
import type { Fields } from '../../index.js';
import { isKey } from '../kinds.js';
import { toJson } from './files.js';

export const RECORD = '.last-pull.json';
export const VERSION = 1;

/** A resource when both sides last agreed on it. */
export interface Base {
  readonly hash: string;
  /** For a component, the ids of its rules. */
  readonly rules?: readonly string[];
}

/** A create that was sent, and whose answer has not been seen. */
export interface Attempt {
  readonly content: Fields;
  readonly rules: readonly string[];
  /** Ids that had the same name beforehand, and so cannot be the result. */
  readonly namesakes: readonly string[];
}

/** Each map is by resource key, unless it says otherwise. */
export interface PullRecord {
  readonly resources: Map<string, Base>;
  /** A rule's `updated_at` when all its components were last seen to match their bases. */
  readonly checked: Map<string, string>;
  readonly attempts: Map<string, Attempt>;
  /** The id that a new folder got, while an unfinished push may still call it by its old name. */
  readonly created: Map<string, string>;
  /** By library id, the keys still to be revised into it. */
  readonly toRevise: Map<string, readonly string[]>;
}

const isText = (value: unknown): value is string => typeof value === 'string';
const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
export const isBase = (value: unknown): boolean =>
  isRecord(value) && isText(value.hash) && isTexts(value.rules ?? []);

const CHECKS: Record<keyof PullRecord, (value: unknown, key: string) => boolean> = {
  resources: (value, key) => isKey(key) && isBase(value),
  checked: isText,
  attempts: (value, key) =>
    isKey(key) &&
    isRecord(value) &&
    isRecord(value.content) &&
    isTexts(value.rules) &&
    isTexts(value.namesakes),
  created: isText,
  toRevise: (value) => isTexts(value) && value.every(isKey),
};
const SECTIONS = Object.keys(CHECKS) as (keyof PullRecord)[];

export const damaged = (path: string): HubError =>
  new HubError(
    'FOLDER_RECORD_INVALID',
    `${quote(path)} is damaged. Restore it, or delete it: a difference of unknown origin then shows as a conflict.`,
  );

export async function readVersioned(path: string): Promise<Fields | undefined> {
  if (!existsSync(path)) return undefined;
  const json = await readJsonFile(path, { maxBytes: 500_000_000 });
  if (!isRecord(json) || typeof json.version !== 'number') throw damaged(path);
  if (json.version === VERSION) return json;
  throw new HubError(
    'FOLDER_RECORD_INVALID',
    `${quote(path)} has version ${json.version}, and this release reads ${VERSION}. Upgrade eventhub-runtime.`,
  );
}

export async function readRecord(root: string): Promise<PullRecord> {
  const path = join(root, RECORD);
  const json = await readVersioned(path);
  const sections = SECTIONS.map((name) => {
    const section = json?.[name] ?? {};
    if (!isRecord(section) || !Object.entries(section).every(([key, value]) => CHECKS[name](value, key)))
      throw damaged(path);
    return [name, new Map(Object.entries(section))];
  });
  return Object.fromEntries(sections) as PullRecord;
}

/** Sorted, so that git can merge two people's pulls. */
export function recordText(record: PullRecord): string {
  const sections = SECTIONS.filter((name) => record[name].size > 0).map((name): [string, Fields] => [
    name,
    Object.fromEntries<unknown>([...record[name]].sort(([a], [b]) => (a < b ? -1 : 1))),
  ]);
  return toJson({ version: VERSION, ...Object.fromEntries(sections) });
}

export const writeRecord = (root: string, text: string): Promise<void> =>
  writeFileAtomic(join(root, RECORD), text);
