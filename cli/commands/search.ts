import { type Command, InvalidArgumentError } from 'commander';
import type { SearchableType } from '../../extensions/reactor/index.js';
import { examples, wholeNumber } from '../options.js';
import { reportCommand, type ReportFlags, runReport } from '../reactor/command.js';

interface Flags extends ReportFlags {
  readonly type?: SearchableType[];
  readonly limit: number;
}

const TYPES: readonly SearchableType[] = [
  'rules',
  'rule_components',
  'data_elements',
  'extensions',
  'libraries',
  'properties',
  'environments',
  'hosts',
  'builds',
  'callbacks',
  'extension_packages',
  'audit_events',
];

const stem = (type: string): string =>
  type
    .toLowerCase()
    .replace(/[\s_-]/g, '')
    .replace(/(ies|y|s)$/, '');

function addTypes(text: string, earlier: SearchableType[] = []): SearchableType[] {
  const types = text.split(',').map((word) => {
    const type = TYPES.find((known) => stem(known) === stem(word));
    if (!type) throw new InvalidArgumentError(`Choose from ${TYPES.join(', ')}.`);
    return type;
  });
  return [...earlier, ...types];
}

export function addSearch(program: Command): void {
  reportCommand(program, 'search')
    .description('find text in names, settings and custom code')
    .argument('<text>', 'what to look for')
    .option('--type <types>', `only these, repeated or joined by commas: ${TYPES.join(', ')}`, addTypes)
    .option('--limit <count>', 'the most results to show', wholeNumber(1, 10_000), 100)
    .addHelpText('after', examples('search dataLayer', 'search cart --type rules,data_elements'))
    .action((text: string, flags: Flags) =>
      runReport(flags, 'Searching', async ({ session, names, reports }) => {
        const property = await names.impliedProperty(session, flags.property);
        const options = { types: flags.type, limit: flags.limit, propertyId: property?.id };
        const report = await reports.searchReport(session.client, text, options);
        return [report, (style) => reports.formatSearch(report, style)];
      }),
    );
}
