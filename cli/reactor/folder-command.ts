import type { FolderChange } from '../../extensions/reactor/folder/index.js';
import { type ReportFlags, runReport } from './command.js';
import type * as Folder from './folder.js';

type Context = Parameters<Parameters<typeof runReport>[2]>[0];

interface Outcome {
  /** What `--json` prints. */
  readonly data: object;
  readonly lines: readonly string[];
  readonly conflicts: readonly FolderChange[];
}

/** Runs a command that changes a folder or its property. It fails on conflicts only after its report. */
export async function runOnFolder(
  flags: ReportFlags,
  work: (folder: typeof Folder, context: Context) => Promise<Outcome>,
): Promise<void> {
  const folder = await import('./folder.js');
  let conflicts: readonly FolderChange[] = [];
  await runReport(flags, 'Reading the folder', async (context) => {
    const outcome = await work(folder, context);
    ({ conflicts } = outcome);
    return [outcome.data, () => [...outcome.lines, ...folder.formatConflicts(conflicts)].join('\n')];
  });
  folder.failOnConflicts(conflicts);
}
