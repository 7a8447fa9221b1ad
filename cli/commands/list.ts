import type { Command } from 'commander';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags, runReport } from '../reactor/command.js';

export function addList(program: Command): void {
  reportCommand(program, 'list')
    .description('list companies, properties and libraries, with their ids')
    .addHelpText('after', examples('list', 'list --property "Shop website" --json'))
    .action((flags: ReportFlags) =>
      runReport(flags, 'Listing properties', async ({ session, names, reports }) => {
        const only =
          flags.property === undefined ? undefined : await names.resolveProperty(session, flags.property);
        const companies = await reports.inventoryReport(session.client, only);
        return [{ companies }, (style) => reports.formatInventory(companies, style)];
      }),
    );
}
