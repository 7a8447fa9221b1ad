// Every command's file is loaded just to print the help, so each imports its heavy parts inside its action.

import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addDemo } from './commands/demo.js';
import { EXIT_CODE_HELP } from './exit-code.js';

const COMMANDS: readonly ((program: Command) => void)[] = [addDemo];

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('eventhub-runtime/package.json') as { version: string };
  const program = new Command('eventhub')
    .description('Tools for EventHub, the event-driven extension runtime.')
    .version(version)
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', EXIT_CODE_HELP)
    .exitOverride();
  for (const add of COMMANDS) add(program);
  return program;
}
