// Polling, because fs.watch cannot skip node_modules and loses folders that a build deletes and makes again.
import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';

const INTERVAL_MS = 400;

async function fingerprint(path: string): Promise<string> {
  try {
    const stats = await stat(path);
    if (!stats.isDirectory()) return `${path} ${stats.size} ${stats.mtimeMs}\n`;
    const entries = (await readdir(path, { withFileTypes: true })).filter(
      (entry) => !entry.isSymbolicLink() && !entry.name.startsWith('.') && entry.name !== 'node_modules',
    );
    return (await Promise.all(entries.map(({ name }) => fingerprint(join(path, name))))).join('');
  } catch {
    return '';
  }
}

/** Calls `onChange` after a file or folder has changed. Resolves with the function that stops it. */
export async function watch(path: string, onChange: () => void): Promise<() => void> {
  let last = await fingerprint(path);
  let stopped = false;

  async function poll(): Promise<void> {
    const now = await fingerprint(path);
    if (stopped) return;
    if (now !== last) onChange();
    last = now;
    schedule();
  }
  function schedule(): void {
    setTimeout(() => void poll(), INTERVAL_MS).unref();
  }
  schedule();
  return () => {
    stopped = true;
  };
}
