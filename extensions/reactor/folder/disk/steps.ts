// A step changes one resource's files. It can be taken twice, and gives way to an edit made since it was planned.

import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isRecord } from '../../../../core/toolkit/index.js';
import { digest } from '../content.js';
import { folderOf, idOf, isKey } from '../kinds.js';
import { digestsIn, entriesOf, type Files, isManaged } from './files.js';
import { type Base, isBase, type PullRecord } from './record.js';

/** Holds what belongs to one machine: the lock, the journal and backups. */
export const LOCAL = '.local';

export interface Step {
  readonly key: string;
  /** The key of a new folder, which is renamed now that it has an id. */
  readonly from?: string;
  /** `before` has the digests of the files as they were read, and `after` the texts that replace them. */
  readonly files?: { readonly before: Files; readonly after: Files };
  readonly base: Base | null;
  /** The base came from the folder, so it holds even if the files have been edited again. */
  readonly pushed?: boolean;
}

const isFiles = (value: unknown): boolean =>
  isRecord(value) &&
  Object.entries(value).every(([name, text]) => isManaged(name) && typeof text === 'string');

export function isStep(value: unknown): value is Step {
  if (!isRecord(value)) return false;
  const { key, from = key, files, base } = value;
  return (
    [key, from].every((item) => typeof item === 'string' && isKey(item)) &&
    (base === null || isBase(base)) &&
    (files === undefined || (isRecord(files) && isFiles(files.before) && isFiles(files.after)))
  );
}

/** @returns `false` if an edit kept the files from being replaced. */
export async function takeStep(root: string, record: PullRecord, step: Step): Promise<boolean> {
  const path = join(root, folderOf(step.key));
  if (step.from !== undefined) {
    if (existsSync(join(root, step.from)) && !existsSync(path)) await rename(join(root, step.from), path);
    record.attempts.delete(step.from);
    record.resources.delete(step.from);
    record.created.set(step.from, idOf(step.key));
  }
  const done = !step.files || (await replaceFiles(root, path, step.files.before, step.files.after));
  if (done || step.pushed) {
    if (step.base) record.resources.set(step.key, step.base);
    else record.resources.delete(step.key);
  }
  return done;
}

async function replaceFiles(root: string, path: string, before: Files, after: Files): Promise<boolean> {
  const now = await digestsIn(path);
  const wanted = (name: string): string | undefined =>
    after[name] === undefined ? undefined : digest(after[name]);
  const due = Object.keys({ ...now, ...before, ...after }).filter((name) => now[name] !== wanted(name));
  if (due.some((name) => now[name] !== before[name])) return false;

  await mkdir(path, { recursive: true });
  // Removals go first: where case is ignored, an old name may be a new one.
  for (const name of due) if (after[name] === undefined) await rm(join(path, name));
  for (const name of due)
    if (after[name] !== undefined) await replaceFile(root, join(path, name), after[name]);
  if ((await entriesOf(path)).length === 0) await rmdir(path);
  return true;
}

/** Atomic, and a kill leaves its temporary file where git does not look. */
export async function replaceFile(root: string, path: string, text: string): Promise<void> {
  const temporary = join(root, LOCAL, `${randomUUID()}.tmp`);
  await writeFile(temporary, text);
  await rename(temporary, path);
}
