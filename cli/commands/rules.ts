import type { Command } from 'commander';
import { examples } from '../options.js';
import { print } from '../output.js';

interface Flags {
  readonly states?: string;
  readonly history?: string;
  readonly json?: boolean;
}

const EXAMPLES = examples(
  'rules explain rules.json event.json',
  `rules explain rules.zip '{"type":"shop","source":"cart","data":{"total":12}}'`,
);

export function addRules(program: Command): void {
  program
    .command('rules')
    .description('work with mobile rules')
    .command('explain')
    .description('show which rules match an event, and why the others do not')
    .argument('<rules>', 'a rules.json, or a zip that holds one')
    .argument('<event>', '{ type, source, data }, as a file or inline JSON')
    .option('--states <json>', 'shared states by owner, as a file or inline JSON')
    .option('--history <json>', 'past events as [{ data, timestamp }], as a file or inline JSON')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (rulesPath: string, eventText: string, flags: Flags) => {
      const { printableJson } = await import('../json.js');
      const { readContext, readEvent, readRules } = await import('../rules/inputs.js');
      const { formatExplanation } = await import('../rules/format.js');
      const rules = await readRules(rulesPath);
      const event = await readEvent(eventText);
      const context = await readContext(flags.states, flags.history);
      const report = {
        rules: rules.explain(event, context),
        consequences: rules
          .match(event, context)
          .map(({ rule, id, type, detail }) => ({ rule, id, type, detail })),
        warnings: rules.warnings,
      };
      print(flags.json ? printableJson(report) : formatExplanation(report));
    });
}
