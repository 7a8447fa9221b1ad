import { type Command, Option } from 'commander';
import { ExitCode } from '../exit-code.js';
import { examples } from '../options.js';
import { reportCommand, type ReportFlags, runReport } from '../reactor/command.js';

interface Flags extends ReportFlags {
  readonly format: 'text' | 'markdown' | 'json';
  readonly exitCode?: boolean;
}

export function addDiff(program: Command): void {
  reportCommand(program, 'diff')
    .description('show what a library changes, and the rules that this affects')
    .argument('<library>', 'the library to review, by name or id')
    .argument('[baseline]', 'the library to compare it with (default: the next one upstream)')
    .addOption(
      new Option('--format <format>', 'markdown suits a pull request')
        .choices(['text', 'markdown', 'json'])
        .default('text'),
    )
    .option('--exit-code', 'exit 1 if there are differences')
    .addHelpText(
      'after',
      examples('diff Discounts', 'diff Discounts "Checkout tracking" --format markdown') +
        '\n\nTo compare a folder with Reactor, as "reactor-sync diff" did, use "eventhub status".',
    )
    .action((wanted: string, against: string | undefined, flags: Flags) => {
      const json = flags.json === true || flags.format === 'json';
      return runReport({ ...flags, json }, 'Comparing libraries', async ({ session, names, reports }) => {
        const { library, propertyId } = await names.locateLibrary(session, wanted, flags.property);
        const baseline =
          against === undefined ? undefined : await names.resolveLibrary(session, propertyId, against);
        const report = await reports.diffReport(session.client, library.id, baseline?.id);
        if (flags.exitCode && report.changes.length > 0) process.exitCode = ExitCode.DIFFERENCES;
        return [
          report,
          (style) =>
            flags.format === 'markdown'
              ? reports.formatDiffMarkdown(report)
              : reports.formatDiff(report, style),
        ];
      });
    });
}
