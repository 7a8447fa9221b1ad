import type { Command } from 'commander';
import { ExitCode } from '../exit-code.js';
import { examples } from '../options.js';
import { print } from '../output.js';

export function addExtValidate(ext: Command): void {
  ext
    .command('validate')
    .description('check the manifest, and every file that it leads to')
    .argument('[package]', "the extension's folder or zip", '.')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', examples('ext validate', 'ext validate package-my-extension-0.1.0.zip'))
    .action(async (path: string, { json }: { json?: boolean }) => {
      const { printable } = await import('../../core/toolkit/index.js');
      const { checkPackage } = await import('../../extensions/tags/build/index.js');
      const { printableJson } = await import('../json.js');
      const { warn } = await import('../tags/output.js');
      const verdict = await checkPackage(path);
      if (!verdict.valid) process.exitCode = ExitCode.FAILED;
      if (json) {
        print(printableJson(verdict));
        return;
      }
      warn(verdict.warnings);
      const lines = [
        ...verdict.errors.map((error) => `extension.json#${error.path}: ${error.message}`),
        verdict.valid
          ? `The package is valid, with ${verdict.files.length} files.`
          : 'The package is not valid.',
      ];
      print(lines.map(printable).join('\n'));
    });
}
