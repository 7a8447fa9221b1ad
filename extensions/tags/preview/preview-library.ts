import { isRecord, requireArgument } from '../../../core/toolkit/index.js';
import { buildLibrary } from '../build/build-library.js';
import type { BuildInput } from '../build/library/assemble.js';
import type { Preview, VisitStep } from './report.js';
import { checkVisit } from './visit.js';

/** A library, and the visit to try it with. */
export interface PreviewOptions extends BuildInput {
  /** The page's HTML: an empty page by default. */
  readonly html?: string;
  /** The page's address: `https://www.example.com/` by default. Nothing is loaded from it. */
  readonly url?: string;
  /** What the visitor does once the page has loaded. */
  readonly visit?: readonly VisitStep[];
  /** When the visit starts, in epoch milliseconds: the first moment of 2024 in UTC by default. */
  readonly now?: number;
}

/**
 * Builds a library and runs it on a page in jsdom, with the network cut off and time and randomness fixed.
 * Extension code and the page's scripts run with your rights: jsdom is not a sandbox.
 *
 * @throws `INVALID_VISIT`, `MISSING_DEPENDENCY` without jsdom, `PREVIEW_RUNAWAY`, or what the builder throws.
 */
export async function previewLibrary(options: PreviewOptions): Promise<Preview> {
  const { container, html = '<!doctype html>', url = 'https://www.example.com/' } = options;
  const { now = Date.UTC(2024, 0, 1) } = options;
  requireArgument(
    URL.canParse(url) && /^https?:/i.test(url),
    "The page's address must be a whole http or https URL, such as https://www.example.com/cart.",
  );
  requireArgument(Number.isFinite(now), 'The start of the visit must be a valid time.');
  const visit = checkVisit(options.visit ?? []);
  const { script, files, warnings } = await buildLibrary(options);
  const { runVisit } = await import('./run-visit.js');
  const library = { script, files, host: allowedHost(container) };
  return { ...(await runVisit(library, { html, url, visit, now })), warnings };
}

/** A library with a dynamic host starts only from one that it lists. */
function allowedHost(container: unknown): string | undefined {
  const list =
    isRecord(container) && isRecord(container.company) ? container.company.cdnAllowList : undefined;
  return Array.isArray(list) && typeof list[0] === 'string' ? list[0] : undefined;
}
