// What the commands that report on Reactor have in common. It is loaded for --help, so it imports types only.

import type { Command } from 'commander';
import type * as Reports from '../../extensions/reactor/report/index.js';
import { settingsPathOption } from '../options.js';
import { print, wantsColor } from '../output.js';
import type { Session } from './connect.js';
import type * as Names from './names.js';

export interface ReportFlags {
  readonly property?: string;
  readonly settingsPath?: string;
  readonly json?: boolean;
}

interface Tools {
  readonly session: Session;
  readonly names: typeof Names;
  readonly reports: typeof Reports;
}

/** A result, and how to word it when JSON was not asked for. */
type Outcome = readonly [result: unknown, format: (options: Reports.FormatOptions) => string];

export function reportCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .option('--property <property>', 'the property, by name or id')
    .addOption(settingsPathOption())
    .option('--json', 'print the result as JSON');
}

/** Connects, shows `activity` while `work` runs, and prints what it gives. */
export async function runReport(
  flags: ReportFlags,
  activity: string,
  work: (tools: Tools) => Promise<Outcome>,
): Promise<void> {
  const [{ connect }, names, reports, { printableJson }] = await Promise.all([
    import('./connect.js'),
    import('./names.js'),
    import('../../extensions/reactor/report/index.js'),
    import('../json.js'),
  ]);
  const session = await connect(flags);
  session.progress.step(activity);
  const [result, format] = await work({ session, names, reports }).finally(() => session.progress.done());
  print(flags.json ? printableJson(result) : format({ color: wantsColor() }));
}
