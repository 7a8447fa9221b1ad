import { existsSync, readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { examples } from '../options.js';
import { print } from '../output.js';
import { type Platform, starterFiles, starterManifest } from '../tags/starter.js';

interface Flags {
  readonly name?: string;
  readonly platform: Platform;
  readonly author: string;
}

async function create(folder: string, flags: Flags): Promise<void> {
  const { HubError } = await import('../../core/index.js');
  const { printable, quote } = await import('../../core/toolkit/index.js');
  const { validateManifest } = await import('../../extensions/tags/build/index.js');
  const { writeFiles } = await import('../tags/output.js');
  const name = flags.name ?? basename(resolve(folder));
  const manifest = starterManifest(name, flags.platform, flags.author);
  const [error] = validateManifest(manifest).errors;
  if (error) {
    throw new HubError(
      'INVALID_ARGUMENT',
      error.path.startsWith('/author')
        ? '--author needs a name.'
        : `${quote(name)} cannot name an extension. Give --name, in lower-case letters, digits and dashes.`,
    );
  }
  if (existsSync(folder) && readdirSync(folder).some((entry) => !entry.startsWith('.'))) {
    throw new HubError('INVALID_ARGUMENT', `${quote(folder)} is not empty. Choose a new folder.`);
  }
  await writeFiles(folder, {
    ...starterFiles(flags.platform),
    'extension.json': `${JSON.stringify(manifest, null, 2)}\n`,
  });
  print(`Created ${name} in ${printable(folder)}. To try it, run "eventhub ext dev" there.`);
}

export function addExtNew(ext: Command): void {
  ext
    .command('new')
    .description('create an extension with one action and its view')
    .argument('<folder>', 'a new or empty folder')
    .option('--name <name>', "the extension's name (default: the folder's)")
    .addOption(new Option('--platform <platform>', 'where it runs').choices(['web', 'edge']).default('web'))
    .option('--author <name>', 'who makes it', 'Unknown')
    .addHelpText('after', examples('ext new my-extension', 'ext new my-forwarder --platform edge'))
    .action(create);
}
