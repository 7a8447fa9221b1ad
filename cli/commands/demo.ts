import type { Command } from 'commander';
import { print, wantsColor } from '../output.js';

export function addDemo(program: Command): void {
  program
    .command('demo')
    .description('run a small shop on a hub and print its timeline; needs no account or network')
    .action(async () => {
      const { runShop } = await import('../../samples/shop/index.js');
      await runShop({ print, color: wantsColor() });
    });
}
