import { HubError } from '../../../../core/index.js';
import { isRecord, requireArgument } from '../../../../core/toolkit/index.js';
import { loadPackages, type PackageSource } from '../package/load-package.js';
import { draftOf } from './draft.js';
import { HostedFiles } from './hosted-files.js';
import { Linker } from './linker.js';
import { literal } from './literal.js';

/** What a library is built from. */
export interface BuildInput {
  /** JSON, without `modules` and with settings as they were saved. It is not changed. */
  readonly container: object;
  /** Where the modules come from. */
  readonly packages: readonly PackageSource[];
  /** The URL under which the built `files` will be served: `/` by default. */
  readonly baseUrl?: string;
  /** Keeps the code of Core's custom code actions in the script, where its `%tokens%` are replaced too. */
  readonly inlineCustomCode?: boolean;
}

interface Assembly {
  /** The whole container, as JavaScript. */
  readonly expression: string;
  readonly files: Record<string, string>;
  readonly warnings: string[];
}

export async function assemble(input: BuildInput, platform: 'web' | 'edge'): Promise<Assembly> {
  requireArgument(isRecord(input), 'A build needs { container, packages }.');
  const draft = draftOf(input.container);
  const packages = await loadPackages(input.packages);
  for (const [name, { manifest }] of packages) {
    if ((manifest.platform ?? platform) === platform) continue;
    throw new HubError(
      'INVALID_PACKAGE',
      `The package "${name}" is not for the ${platform} platform. Give one that is.`,
    );
  }
  const hosted = new HostedFiles(input.baseUrl ?? '/');
  const linker = new Linker(packages, hosted, input.inlineCustomCode ?? false);
  await linker.link(draft);
  return {
    expression: literal(draft),
    files: Object.fromEntries(hosted.files),
    warnings: [...linker.warnings],
  };
}
