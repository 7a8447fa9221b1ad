import { HubError } from '../../../core/index.js';
import { readJsonFile } from '../../../core/node/index.js';
import { isRecord, printable, quote } from '../../../core/toolkit/index.js';
import type { VisitStep } from './report.js';

const MAX_WAIT_MS = 3_600_000;
const FORMS = 'Write {"click": "#buy"}, {"track": "name", "detail": {}} or {"wait": 500}.';

/** Checks a list of steps. `name` is what errors call it. */
export function checkVisit(visit: unknown, name = 'The visit'): VisitStep[] {
  if (!Array.isArray(visit)) {
    throw new HubError('INVALID_VISIT', `${printable(name)} must be a list of steps. ${FORMS}`);
  }
  return visit.map((step: unknown, index) => {
    const problem = problemWith(step);
    if (problem === undefined) return step as VisitStep;
    throw new HubError('INVALID_VISIT', `${printable(name)}, step ${index + 1}: ${problem}. ${FORMS}`);
  });
}

function problemWith(step: unknown): string | undefined {
  if (!isRecord(step)) return 'it is not an object';
  const kind = ['click', 'track', 'wait'].find((key) => key in step);
  const stray = Object.keys(step).find((key) => key !== kind && !(kind === 'track' && key === 'detail'));
  if (stray !== undefined) return `${quote(stray)} does not belong here`;
  if (kind === undefined) return 'it is empty';
  const value = step[kind];
  if (kind !== 'wait') {
    return typeof value === 'string' && value.trim() !== '' ? undefined : `"${kind}" needs some text`;
  }
  return typeof value === 'number' && value >= 0 && value <= MAX_WAIT_MS
    ? undefined
    : `"wait" needs a number of milliseconds from 0 to ${MAX_WAIT_MS}`;
}

/**
 * Reads a visit from a JSON file that lists its steps.
 *
 * @throws `INVALID_VISIT`, naming the step, or what reading a JSON file throws.
 */
export async function readVisit(path: string): Promise<VisitStep[]> {
  return checkVisit(await readJsonFile(path), path);
}
