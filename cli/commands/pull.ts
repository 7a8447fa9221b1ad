import type { Command } from 'commander';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags } from '../reactor/command.js';
import { runOnFolder } from '../reactor/folder-command.js';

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
    .action((flags: Flags) =>
      runOnFolder(flags, async (folder, { session }) => {
        const result = await folder.pullFolder({
          ...(await folder.folderOptions(session, flags)),
          theirs: flags.theirs,
        });
        return { data: result, lines: folder.formatPull(result), conflicts: result.conflicts };
      }),
    );
}
