import { join } from 'node:path';
import type { Command } from 'commander';
import { examples, settingsPathOption } from '../options.js';
import { print } from '../output.js';
import type { LibraryFlags } from '../tags/library-input.js';

interface Flags extends LibraryFlags {
  readonly out: string;
  readonly baseUrl: string;
  readonly inlineCustomCode?: boolean;
  readonly strict?: boolean;
}

const SCRIPT = 'library.js';

async function build(library: string, flags: Flags): Promise<void> {
  const { HubError } = await import('../../core/index.js');
  const { printable } = await import('../../core/toolkit/index.js');
  const { buildLibrary } = await import('../../extensions/tags/build/index.js');
  const { libraryInput } = await import('../tags/library-input.js');
  const { warn, writeFiles } = await import('../tags/output.js');
  const { out, baseUrl, inlineCustomCode } = flags;
  const input = await libraryInput(library, flags);
  const { script, files, warnings } = await buildLibrary({ ...input, baseUrl, inlineCustomCode });
  warn(warnings);
  if (flags.strict && warnings.length > 0) {
    throw new HubError('BUILD_WARNINGS', 'Nothing was written. Correct the warnings, or leave out --strict.');
  }
  // The script comes last, so that it never names a file that is not there yet.
  const written = { ...files, [SCRIPT]: script };
  await writeFiles(out, written);
  for (const path of Object.keys(written)) print(printable(join(out, path)));
}

export function addBuild(program: Command): void {
  program
    .command('build')
    .description('build a Tags library into one script')
    .argument('<library>', "a container's JSON file, a pulled folder, or a Reactor library by name or id")
    .option('--package <path...>', 'the folders or zips of its extensions')
    .option('--out <folder>', `where ${SCRIPT} and its hosted files go`, 'library')
    .option('--base-url <url>', 'the URL at which that folder will be served', '/')
    .option('--inline-custom-code', 'keep custom code actions in the script')
    .option('--strict', 'fail if there is a warning')
    .option('--property <property>', 'the property, by name or id (for a folder, by id)')
    .addOption(settingsPathOption())
    .addHelpText(
      'after',
      examples(
        'build container.json --package my-extension',
        'build Discounts --package core.zip --out public/tags --base-url /tags/',
      ),
    )
    .action(build);
}
