import type { Command } from 'commander';
import { ExitCode } from '../exit-code.js';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags, runReport } from '../reactor/command.js';

interface Flags extends ReportFlags {
  readonly exitCode?: boolean;
  readonly full?: boolean;
  readonly modified?: boolean;
  readonly behind?: boolean;
}

export function addStatus(program: Command): void {
  reportCommand(program, 'status')
    .description('show local changes, remote changes and conflicts since the last pull')
    .option('--exit-code', 'exit with 1 if there are any')
    .option('--modified', 'only local changes and conflicts')
    .option('--behind', 'only remote changes and conflicts')
    .option('--full', 'fetch everything again, whatever the timestamps say')
    .addHelpText('after', examples('status', 'status --exit-code --json'))
    .action((flags: Flags) =>
      runReport(flags, 'Reading the folder', async ({ session }) => {
        const folder = await import('../reactor/folder.js');
        const all = await folder.folderStatus(await folder.folderOptions(session, flags));
        const local = flags.behind && !flags.modified ? [] : all.local;
        const remote = flags.modified && !flags.behind ? [] : all.remote;
        const status = { ...all, local, remote };
        if (flags.exitCode && local.length + remote.length + all.conflicts.length > 0)
          process.exitCode = ExitCode.DIFFERENCES;
        return [status, () => folder.formatStatus(status).join('\n')];
      }),
    );
}
