import type { Command } from 'commander';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags } from '../reactor/command.js';
import { runOnFolder } from '../reactor/folder-command.js';

interface Flags extends ReportFlags {
  readonly dryRun?: boolean;
  readonly delete?: boolean;
  readonly force?: string[];
  readonly library?: string;
}

export function addPush(program: Command): void {
  reportCommand(program, 'push')
    .description("validate this folder's changes and send them; never overwrites a remote edit")
    .option('--dry-run', 'show what would be sent')
    .option('--library <library>', 'revise what is pushed into this library, by name or id')
    .option('--delete', 'also delete the resources whose folders are gone')
    .option('--force <paths...>', "in these conflicts, overwrite Reactor's version")
    .addHelpText('after', examples('push --dry-run', 'push --library Discounts'))
    .action((flags: Flags) =>
      runOnFolder(flags, async (folder, { session, names }) => {
        const options = await folder.folderOptions(session, flags);
        const { dryRun = false, force } = flags;
        const library =
          flags.library === undefined
            ? undefined
            : await names.resolveLibrary(session, options.propertyId, flags.library);
        const result = await folder.pushFolder({
          ...options,
          dryRun,
          force,
          delete: flags.delete,
          libraryId: library?.id,
        });
        return {
          data: { ...result, dryRun },
          lines: folder.formatPush(result, dryRun),
          conflicts: result.conflicts,
        };
      }),
    );
}
