import type { Command } from 'commander';
import { type InspectorFlags, interrupted, showInspector } from '../inspector.js';
import { examples, portOption } from '../options.js';

const HOW_TO_CONNECT = `
To watch an app, register this first among its extensions:
  import { Inspector } from 'eventhub-runtime/inspector';
  Inspector.with({ url: THE_ADDRESS_ABOVE })
`;

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description("serve a page that shows a hub's events, states and stalls, live or from a recording")
    .argument('[recording]', 'a recording to show')
    .addOption(portOption())
    .option('--no-open', 'do not open a browser')
    .addHelpText('after', examples('inspect', 'inspect session.jsonl --no-open'))
    .addHelpText('after', '\nWith --port, EVENTHUB_INSPECTOR_KEY keeps one address across restarts.')
    .action(async (recording: string | undefined, flags: InspectorFlags) => {
      const stop = interrupted();
      const server = await showInspector(flags, recording);
      process.stderr.write(`${recording === undefined ? HOW_TO_CONNECT : ''}\nCtrl+C stops the inspector.\n`);
      await stop;
      await server.close();
    });
}
