import type { Command } from 'commander';
import { examples, settingsPathOption, wholeNumber } from '../options.js';
import { print } from '../output.js';

interface Flags {
  readonly resume?: string;
  readonly timeout: number;
  readonly settingsPath?: string;
}

async function upload(path: string | undefined, flags: Flags, command: Command): Promise<void> {
  if (path !== undefined && flags.resume !== undefined) {
    command.error('error: give a package or --resume, not both');
  }
  const { printable } = await import('../../core/toolkit/index.js');
  const { ReactorError } = await import('../../extensions/reactor/index.js');
  const { packPackage } = await import('../../extensions/tags/build/index.js');
  const { connect } = await import('../reactor/connect.js');
  const { warn } = await import('../tags/output.js');
  const work = flags.resume ?? (await packPackage(path ?? '.'));
  if (typeof work !== 'string') warn(work.warnings);

  const { client, progress } = await connect(flags);
  const options = { timeout: flags.timeout * 1000 };
  progress.step('Waiting for Reactor to process the package');
  const processing =
    typeof work === 'string'
      ? client.extensionPackages.waitFor(work, options)
      : client.extensionPackages.upload(
          { name: work.manifest.name, platform: work.manifest.platform ?? 'web', bytes: work.bytes },
          options,
        );
  try {
    const { id, name } = await processing.finally(() => progress.done());
    print(printable(`${name} is ready as ${id}.`));
  } catch (error) {
    if (!(error instanceof ReactorError) || error.code !== 'REACTOR_STILL_PENDING') throw error;
    const id = printable(String(error.resourceId));
    print(`${id} is uploaded and still processing. To wait again: eventhub ext upload --resume ${id}`);
  }
}

export function addExtUpload(ext: Command): void {
  ext
    .command('upload')
    .description('check, pack and upload an extension, replacing its development package')
    .argument('[package]', "the extension's folder or zip (default: this folder)")
    .option('--resume <id>', 'upload nothing, and wait for a package that is still processing')
    .option('--timeout <seconds>', 'how long to wait for processing', wholeNumber(0, 86_400), 120)
    .addOption(settingsPathOption())
    .addHelpText('after', examples('ext upload', 'ext upload my-extension --timeout 0'))
    .action(upload);
}
