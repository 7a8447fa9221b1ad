// A property's folder, held by one run at a time. Steps are journalled before they are taken,
// so the next run finishes whatever a killed one began.

import { existsSync } from 'node:fs';
import { cp, mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import lockfile from 'proper-lockfile';
import writeFileAtomic from 'write-file-atomic';
import { HubError } from '../../../../core/index.js';
import { isRecord, quote } from '../../../../core/toolkit/index.js';
import { inParallel } from '../../concurrency.js';
import { folderOf, KIND_ORDER } from '../kinds.js';
import { entriesOf, type Files, refuseLink } from './files.js';
import {
  damaged,
  type PullRecord,
  readRecord,
  readVersioned,
  RECORD,
  recordText,
  VERSION,
  writeRecord,
} from './record.js';
import { isStep, LOCAL, replaceFile, type Step, takeStep } from './steps.js';

export const JOURNAL = join(LOCAL, 'journal.json');

/** The wait outlasts `stale`, after which a killed run's lock is taken over. */
const LOCKING = { stale: 5000, retries: { retries: 60, factor: 1, minTimeout: 250 } };

export class Workspace {
  #saved: string;

  private constructor(
    readonly root: string,
    readonly record: PullRecord,
    private readonly lock: { lost: boolean },
  ) {
    this.#saved = recordText(record);
  }

  static async use<T>(root: string, work: (workspace: Workspace) => Promise<T>): Promise<T> {
    const written = new Set<string>([LOCAL, RECORD, ...KIND_ORDER]);
    for (const entry of await entriesOf(root)) if (written.has(entry.name)) refuseLink(root, entry);
    await mkdir(join(root, LOCAL), { recursive: true });
    const lock = { lost: false };
    const release = await lockfile
      .lock(root, {
        ...LOCKING,
        lockfilePath: join(root, LOCAL, 'lock'),
        onCompromised: () => (lock.lost = true),
      })
      .catch((error: unknown) => {
        throw isRecord(error) && error.code === 'ELOCKED' ? busy(root) : error;
      });
    try {
      const ignore = join(root, LOCAL, '.gitignore');
      if (!existsSync(ignore)) await replaceFile(root, ignore, '*\n');
      const workspace = new Workspace(root, await readRecord(root), lock);
      await workspace.#recover();
      return await work(workspace);
    } finally {
      if (!lock.lost) await release();
    }
  }

  /** @returns The keys of the steps that gave way to an edit. */
  async commit(steps: readonly Step[]): Promise<Set<string>> {
    if (steps.length === 0) return new Set();
    if (this.lock.lost) throw busy(this.root);
    await writeFileAtomic(join(this.root, JOURNAL), JSON.stringify({ version: VERSION, steps }));
    return this.#take(steps);
  }

  async save(): Promise<void> {
    if (this.lock.lost) throw busy(this.root);
    const text = recordText(this.record);
    if (text !== this.#saved) await writeRecord(this.root, text);
    this.#saved = text;
  }

  /** Copies a resource's files into `backup`, a path from the property's folder. */
  async backUp(backup: string, key: string, files: Files): Promise<void> {
    for (const name of Object.keys(files)) {
      await cp(join(this.root, folderOf(key), name), join(this.root, backup, folderOf(key), name));
    }
  }

  async #recover(): Promise<void> {
    const path = join(this.root, JOURNAL);
    const journal = await readVersioned(path);
    if (!journal) return;
    if (!Array.isArray(journal.steps) || !journal.steps.every(isStep)) throw damaged(path);
    await this.#take(journal.steps);
  }

  async #take(steps: readonly Step[]): Promise<Set<string>> {
    const done = await inParallel(steps, (step) => takeStep(this.root, this.record, step));
    await this.save();
    await rm(join(this.root, JOURNAL));
    return new Set(steps.filter((_step, index) => !done[index]).map(({ key }) => key));
  }
}

const busy = (root: string): HubError =>
  new HubError('FOLDER_BUSY', `Another run is using ${quote(root)}. Try again when it has ended.`);
