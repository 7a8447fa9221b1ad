import type { Command } from 'commander';
import { print } from '../output.js';
import { examples, wholeNumber } from '../reactor/command.js';

export function addExtDev(ext: Command): void {
  ext
    .command('dev')
    .description("serve a page to use the extension's views and try their settings in a rule")
    .argument('[package]', "the extension's folder or zip", '.')
    .option('--port <port>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65_535))
    .addHelpText('after', examples('ext dev', 'ext dev my-extension --port 3000'))
    .action(async (path: string, { port }: { port?: number }) => {
      const { startDevServer } = await import('../../extensions/tags/dev/index.js');
      const server = await startDevServer(path, { port });
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
      print(`Open ${server.url}/\nViews reload when a file changes. Ctrl+C stops the server.`);
    });
}
