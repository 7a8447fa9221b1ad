import { join } from 'node:path';
import type { Command } from 'commander';
import { examples } from '../options.js';
import { print } from '../output.js';

export function addExtPack(ext: Command): void {
  ext
    .command('pack')
    .description('check an extension and zip it')
    .argument('[package]', "the extension's folder", '.')
    .option('--out <folder>', 'where the zip goes', '.')
    .addHelpText('after', examples('ext pack', 'ext pack my-extension --out releases'))
    .action(async (path: string, { out }: { out: string }) => {
      const { printable } = await import('../../core/toolkit/index.js');
      const { packPackage } = await import('../../extensions/tags/build/index.js');
      const { warn, writeFiles } = await import('../tags/output.js');
      const { fileName, bytes, warnings } = await packPackage(path);
      warn(warnings);
      await writeFiles(out, { [fileName]: bytes });
      print(printable(join(out, fileName)));
    });
}
