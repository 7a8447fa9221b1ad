import type { Preview, PreviewRequest, PreviewRule } from './report.js';

/** How a library behaves differently from a baseline on one visit. */
export interface PreviewDifference {
  /** Whether nothing differs. */
  readonly same: boolean;
  /** Rules that were added or removed, or that ended differently at some step. */
  readonly rules: readonly {
    /** The rule in the baseline, unless it is new. */
    readonly before?: PreviewRule;
    /** The rule in the library, unless it is gone. */
    readonly after?: PreviewRule;
  }[];
  /** Requests that only the library makes. */
  readonly addedRequests: readonly PreviewRequest[];
  /** Requests that only the baseline makes. */
  readonly removedRequests: readonly PreviewRequest[];
  /** Errors that only the library has. */
  readonly addedErrors: readonly string[];
  /** Errors that only the baseline has. */
  readonly removedErrors: readonly string[];
}

/**
 * Compares two previews of the same visit. Rules are paired by name, then by id.
 * A new or removed rule that was never triggered is no difference, nor is the order of requests within a step.
 */
export function comparePreviews(baseline: Preview, library: Preview): PreviewDifference {
  const rules = pair(baseline.rules, library.rules).filter(
    ({ before, after }) => story(before) !== story(after),
  );
  const addedRequests = without(library.requests, baseline.requests, requestKey);
  const removedRequests = without(baseline.requests, library.requests, requestKey);
  const addedErrors = without(library.errors, baseline.errors, String);
  const removedErrors = without(baseline.errors, library.errors, String);
  const lists = { rules, addedRequests, removedRequests, addedErrors, removedErrors };
  return { same: Object.values(lists).every((list) => list.length === 0), ...lists };
}

const story = (rule?: PreviewRule): string =>
  JSON.stringify((rule?.firings ?? []).map(({ step, outcome }) => [step, outcome]));

const requestKey = ({ step, via, method, url, headers, body }: PreviewRequest): string =>
  JSON.stringify([step, via, method, url, headers, body]);

function pair(before: readonly PreviewRule[], after: readonly PreviewRule[]): PreviewDifference['rules'] {
  const unpaired = new Set(before);
  const partners = new Map<PreviewRule, PreviewRule>();
  for (const key of ['name', 'id'] as const) {
    for (const rule of after.filter((each) => !partners.has(each))) {
      const partner = [...unpaired].find((old) => old[key] === rule[key]);
      if (partner && unpaired.delete(partner)) partners.set(rule, partner);
    }
  }
  return [
    ...after.map((rule) => ({ before: partners.get(rule), after: rule })),
    ...[...unpaired].map((rule) => ({ before: rule })),
  ];
}

/** Repeats count: sending twice differs from sending once. */
function without<T>(items: readonly T[], others: readonly T[], keyOf: (item: T) => string): T[] {
  const counts = new Map<string, number>();
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return items.filter((item) => {
    const left = counts.get(keyOf(item)) ?? 0;
    counts.set(keyOf(item), left - 1);
    return left <= 0;
  });
}
