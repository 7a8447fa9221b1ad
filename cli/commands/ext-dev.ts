import type { Command } from 'commander';
import { examples, portOption } from '../options.js';
import { print } from '../output.js';

export function addExtDev(ext: Command): void {
  ext
    .command('dev')
    .description("serve a page to use the extension's views and try their settings in a rule")
    .argument('[package]', "the extension's folder or zip", '.')
    .addOption(portOption())
    .addHelpText('after', examples('ext dev', 'ext dev my-extension --port 3000'))
    .action(async (path: string, { port }: { port?: number }) => {
      const { startDevServer } = await import('../../extensions/tags/dev/index.js');
      const server = await startDevServer(path, { port });
      for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void server.close());
      print(`Open ${server.url}/\nViews reload when a file changes. Ctrl+C stops the server.`);
    });
}
