import type { Command } from 'commander';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags, runReport } from '../reactor/command.js';

interface Flags extends ReportFlags {
  readonly all?: boolean;
  readonly library?: string;
}

export function addImpact(program: Command): void {
  reportCommand(program, 'impact')
    .description('show what depends on a data element, as a tree')
    .argument('[data-element]', 'by name or id')
    .option('--all', 'list unused and missing data elements instead')
    .option('--library <library>', 'look at a library and all that it inherits, not at the latest edits')
    .addHelpText('after', examples('impact "Cart total"', 'impact --all --property "Shop website"'))
    .action((wanted: string | undefined, flags: Flags, command: Command) => {
      if ((wanted === undefined) !== (flags.all === true))
        command.error('error: give either a data element or --all');

      return runReport(flags, 'Reading rules', async ({ session, names, reports }) => {
        const { client } = session;
        const { property } = flags;
        const located =
          flags.library === undefined
            ? undefined
            : await names.locateLibrary(session, flags.library, property);
        const snapshot = located && (await client.libraries.findSnapshot(located.library.id));

        if (wanted === undefined) {
          const graph =
            snapshot?.graph ??
            (await reports.propertyGraph(client, (await names.resolveProperty(session, property)).id));
          const audit = reports.auditReport(graph);
          return [audit, (style) => reports.formatAudit(audit, style)];
        }
        const { resource, propertyId } =
          located && snapshot
            ? {
                resource: names.pick('data element', wanted, snapshot.dataElements),
                propertyId: located.propertyId,
              }
            : await names.locateDataElement(session, wanted, property);
        const report = reports.impactReport(
          snapshot?.graph ?? (await reports.propertyGraph(client, propertyId)),
          resource.originId,
        );
        return [report, (style) => reports.formatImpact(report, style)];
      });
    });
}
