import { type Command, Option } from 'commander';
import { examples, portOption } from '../options.js';
import { print } from '../output.js';

interface Flags {
  readonly port?: number;
  readonly seed: 'demo' | 'empty';
  readonly json?: boolean;
}

export function addEmulate(program: Command): void {
  program
    .command('emulate')
    .description('run a local Reactor, and print the variables that point other commands at it')
    .addOption(portOption())
    .addOption(new Option('--seed <seed>', 'what it starts with').choices(['demo', 'empty']).default('demo'))
    .option('--json', 'print the variables as one line of JSON')
    .addHelpText('after', examples('emulate', 'emulate --port 4010 --json'))
    .action(async ({ port, seed, json }: Flags) => {
      const { startEmulator } = await import('../../extensions/reactor/emulator/index.js');
      const emulator = await startEmulator({ port, seed });
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void emulator.close());

      // These credentials are made up, and the same in every emulator.
      const variables = {
        REACTOR_URL: emulator.url,
        REACTOR_TOKEN_URL: emulator.tokenUrl,
        REACTOR_CLIENT_ID: emulator.credentials.clientId,
        REACTOR_CLIENT_SECRET: emulator.credentials.clientSecret,
        REACTOR_ORG_ID: emulator.credentials.orgId,
      };
      const lines = Object.entries(variables).map(([name, value]) => `export ${name}=${value}`);
      print(json ? JSON.stringify(variables) : lines.join('\n'));
      if (json) return;
      process.stderr.write(
        '\nPaste these into another shell, or into .env, and try "eventhub list".\n' +
          'Ctrl+C stops the emulator. It keeps nothing.\n',
      );
    });
}
