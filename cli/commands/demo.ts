import type { Command } from 'commander';
import { type InspectorFlags, interrupted, showInspector } from '../inspector.js';
import { print, wantsColor } from '../output.js';
import { wholeNumber } from '../options.js';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('run a small shop on a hub and print its timeline; needs no account or network')
    .option('--inspect', 'show the shop live in the inspector, until Ctrl+C')
    .option('--port <port>', "with --inspect, the inspector's port", wholeNumber(0, 65_535))
    .option('--no-open', 'with --inspect, do not open a browser')
    .action(async (flags: InspectorFlags & { readonly inspect?: boolean }) => {
      const { runShop } = await import('../../samples/shop/index.js');
      const output = { print, color: wantsColor() };
      if (!flags.inspect) return runShop(output);

      const { Inspector } = await import('../../extensions/inspector/index.js');
      const stop = interrupted();
      const server = await showInspector(flags);
      const linger = (): Promise<unknown> => {
        print(`\nThe shop stays open at ${server.url}\nCtrl+C closes it.`);
        return stop;
      };
      try {
        await runShop(output, { observer: Inspector.with({ url: server.url }), linger });
      } finally {
        await server.close();
      }
    });
}
