// Every command's file is loaded just to print the help, so each imports its heavy parts inside its action.

import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addDemo } from './commands/demo.js';
import { addInspect } from './commands/inspect.js';
import { addEmulate } from './commands/emulate.js';
import { addList } from './commands/list.js';
import { addPull } from './commands/pull.js';
import { addStatus } from './commands/status.js';
import { addPush } from './commands/push.js';
import { addSync } from './commands/sync.js';
import { addDiff } from './commands/diff.js';
import { addUpstream } from './commands/upstream.js';
import { addImpact } from './commands/impact.js';
import { addSearch } from './commands/search.js';
import { addRules } from './commands/rules.js';
import { addExt } from './commands/ext.js';
import { addBuild } from './commands/build.js';
import { addPreview } from './commands/preview.js';
import { EXIT_CODE_HELP } from './exit-code.js';

/** By their heading in the help. */
const COMMANDS: Record<string, readonly ((program: Command) => void)[]> = {
  'Run and debug a hub:': [addDemo, addInspect, addRules],
  'Review a Tags property:': [addEmulate, addList, addDiff, addUpstream, addImpact, addSearch],
  'Keep a Tags property in git:': [addPull, addStatus, addPush, addSync],
  'Build Tags extensions and libraries:': [addExt, addBuild, addPreview],
};

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('eventhub-runtime/package.json') as { version: string };
  const program = new Command('eventhub')
    .description('Tools for EventHub, the event-driven extension runtime.')
    .version(version)
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', EXIT_CODE_HELP)
    .exitOverride();
  for (const [heading, commands] of Object.entries(COMMANDS)) {
    program.commandsGroup(heading);
    for (const add of commands) add(program);
  }
  return program.commandsGroup('Help:').helpCommand(true);
}
