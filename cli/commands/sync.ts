import type { Command } from 'commander';
import type { FolderChange } from '../../extensions/reactor/folder/index.js';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags, runReport } from '../reactor/command.js';

interface Flags extends ReportFlags {
  readonly modified?: boolean;
  readonly behind?: boolean;
}

export function addSync(program: Command): void {
  reportCommand(program, 'sync')
    .description('push, then pull, as reactor-sync does; deletes nothing in Reactor')
    .option('--modified', 'only push')
    .option('--behind', 'only pull')
    .addHelpText('after', examples('sync', 'sync --behind --settings-path .reactor-settings.json'))
    .action(async (flags: Flags) => {
      const folder = await import('../reactor/folder.js');
      let conflicts: readonly FolderChange[] = [];
      await runReport(flags, 'Reading the folder', async ({ session }) => {
        const options = await folder.folderOptions(session, flags);
        const pushes = flags.modified || (!flags.behind && folder.isPulled(options.propertyId));
        const push = pushes ? await folder.pushFolder(options) : null;
        const pull = flags.behind || !flags.modified ? await folder.pullFolder(options) : null;
        conflicts = (pull ?? push)?.conflicts ?? [];
        const lines = [
          ...(push ? folder.formatPush(push) : []),
          ...(pull ? folder.formatPull(pull) : []),
          ...folder.formatConflicts(conflicts),
        ];
        return [{ push, pull }, () => lines.join('\n')];
      });
      folder.failOnConflicts(conflicts);
    });
}
