import type { Command } from 'commander';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags } from '../reactor/command.js';
import { runOnFolder } from '../reactor/folder-command.js';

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
    .action((flags: Flags) =>
      runOnFolder(flags, async (folder, { session }) => {
        const options = await folder.folderOptions(session, flags);
        const pushes = flags.modified || (!flags.behind && folder.isPulled(options.propertyId));
        const push = pushes ? await folder.pushFolder(options) : null;
        const pull = flags.behind || !flags.modified ? await folder.pullFolder(options) : null;
        return {
          data: { push, pull },
          lines: [...(push ? folder.formatPush(push) : []), ...(pull ? folder.formatPull(pull) : [])],
          conflicts: (pull ?? push)?.conflicts ?? [],
        };
      }),
    );
}
