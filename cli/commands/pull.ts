import type { Command } from 'commander';
import type { FolderChange } from '../../extensions/reactor/folder/index.js';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags, runReport } from '../reactor/command.js';

interface Flags extends ReportFlags {
  readonly full?: boolean;
  readonly theirs?: string[];
}

export function addPull(program: Command): void {
  reportCommand(program, 'pull')
    .description('write a property to this folder as files; never overwrites a local edit')
    .option('--full', 'fetch everything again, whatever the timestamps say')
    .option('--theirs <paths...>', "replace these resources with Reactor's version, and keep a backup")
    .addHelpText('after', examples('pull --property "Shop website"', 'pull --theirs PR123/rules/RL456'))
    .action(async (flags: Flags) => {
      const folder = await import('../reactor/folder.js');
      let conflicts: readonly FolderChange[] = [];
      await runReport(flags, 'Reading the folder', async ({ session }) => {
        const result = await folder.pullFolder({
          ...(await folder.folderOptions(session, flags)),
          theirs: flags.theirs,
        });
        conflicts = result.conflicts;
        return [
          result,
          () => [...folder.formatPull(result), ...folder.formatConflicts(conflicts)].join('\n'),
        ];
      });
      folder.failOnConflicts(conflicts);
    });
}
