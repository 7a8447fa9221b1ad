import { type Command, InvalidArgumentError } from 'commander';
import type { VisitStep } from '../../extensions/tags/build/index.js';
import { ExitCode } from '../exit-code.js';
import { printableJson } from '../json.js';
import { examples, settingsPathOption } from '../options.js';
import { print } from '../output.js';
import type { LibraryFlags } from '../tags/library-input.js';

interface Flags extends LibraryFlags {
  readonly page?: string;
  readonly url?: string;
  readonly now?: number;
  readonly visit?: string;
  readonly against?: string;
  readonly againstPackage?: readonly string[];
  readonly exitCode?: boolean;
  readonly json?: boolean;
}

async function preview(library: string, flags: Flags, steps: readonly VisitStep[]): Promise<void> {
  const { HubError } = await import('../../core/index.js');
  if (flags.against === undefined && (flags.exitCode ?? flags.againstPackage)) {
    throw new HubError(
      'INVALID_ARGUMENT',
      '--exit-code and --against-package need a baseline. Add --against BASELINE.',
    );
  }
  const { readTextFile } = await import('../../core/node/index.js');
  const { comparePreviews, previewLibrary, readVisit } = await import('../../extensions/tags/build/index.js');
  const { formatDifference, formatPreview } = await import('../tags/format-preview.js');
  const { libraryInput } = await import('../tags/library-input.js');
  const { warn } = await import('../tags/output.js');
  const page = {
    html: flags.page === undefined ? undefined : await readTextFile(flags.page),
    visit: [...(flags.visit === undefined ? [] : await readVisit(flags.visit)), ...steps],
    url: flags.url,
    now: flags.now,
  };

  const result = await previewLibrary({ ...(await libraryInput(library, flags)), ...page });
  warn(result.warnings);
  if (flags.against === undefined) {
    print(flags.json ? printableJson(result) : formatPreview(result));
    return;
  }
  const input = await libraryInput(flags.against, {
    ...flags,
    package: flags.againstPackage ?? flags.package,
  });
  const baseline = await previewLibrary({ ...input, ...page });
  warn(
    baseline.warnings.filter((text) => !result.warnings.includes(text)).map((text) => `baseline: ${text}`),
  );
  const difference = comparePreviews(baseline, result);
  print(flags.json ? printableJson({ difference, library: result, baseline }) : formatDifference(difference));
  if (flags.exitCode && !difference.same) process.exitCode = ExitCode.DIFFERENCES;
}

function milliseconds(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give whole milliseconds, such as 500.');
}

function time(text: string): number {
  const parsed = /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text) : NaN;
  if (Number.isNaN(parsed)) throw new InvalidArgumentError('Give a time such as 2025-11-28T09:00:00Z.');
  return parsed;
}

export function addPreview(program: Command): void {
  // One list for three options keeps the order in which they were typed.
  const steps: VisitStep[] = [];
  program
    .command('preview')
    .description('run a Tags library on a page, offline, and show what it does')
    .argument('<library>', "a container's JSON file, a pulled folder, or a Reactor library by name or id")
    .option('--package <path...>', 'the folders or zips of its extensions')
    .option('--page <file>', 'the HTML to run it on (default: an empty page)')
    .option('--url <url>', "the page's address (default: https://www.example.com/)")
    .option('--now <time>', 'when the visit starts (default: 2024-01-01T00:00:00Z)', time)
    .option('--visit <file>', 'a JSON list of steps')
    .option('--click <selector>', 'a step: click an element', (click) => steps.push({ click }))
    .option('--track <name>', 'a step: make a direct call', (track) => steps.push({ track }))
    .option('--wait <ms>', 'a step: let page time pass', (ms) => steps.push({ wait: milliseconds(ms) }))
    .option('--against <baseline>', 'run this library too, and show the difference')
    .option('--against-package <path...>', "the baseline's packages (default: the same)")
    .option('--exit-code', 'exit 1 if there are differences')
    .option('--json', 'print JSON')
    .option('--property <property>', 'the property, by name or id (for a folder, by id)')
    .addOption(settingsPathOption())
    .addHelpText(
      'after',
      examples(
        'preview container.json --package core.zip --page shop.html --click "#buy" --wait 500',
        'preview Discounts --against "Checkout tracking" --package core.zip --exit-code',
      ) + '\n\nExtension code and the page run with your rights: jsdom is not a sandbox.',
    )
    .action((library: string, flags: Flags) => preview(library, flags, steps));
}
