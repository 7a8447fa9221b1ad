import type { Command } from 'commander';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags, runReport } from '../reactor/command.js';

export function addUpstream(program: Command): void {
  reportCommand(program, 'upstream')
    .description('follow one resource across development, staging and production')
    .argument('<resource>', 'a rule, data element or extension, by name or id')
    .requiredOption('--library <library>', 'the library to start from, by name or id')
    .addHelpText('after', examples('upstream "Cart total" --library Discounts'))
    .action((wanted: string, flags: ReportFlags & { readonly library: string }) =>
      runReport(flags, 'Reading upstream libraries', async ({ session, names, reports }) => {
        const { library, propertyId } = await names.locateLibrary(session, flags.library, flags.property);
        const resource = await names.resolveResource(session, propertyId, wanted);
        const report = await reports.upstreamReport(session.client, resource, library);
        return [report, (style) => reports.formatUpstream(report, style)];
      }),
    );
}
