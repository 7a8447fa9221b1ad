import { structuredPatch } from 'diff';
import { type Part, partsOf } from './parts.js';

/** Changed lines, with those around them. */
export interface Hunk {
  /** Its first line in the old text, from 1. */
  readonly oldStart: number;
  /** Its first line in the new text, from 1. */
  readonly newStart: number;
  /** Each starts with `+`, `-` or a space; or with `\` for a remark. */
  readonly lines: readonly string[];
}

/** The changes to the fields of a resource or component, or to one piece of its code. */
export interface DiffSection {
  /** Such as `action "Track" › settings.source`. Empty for the resource's own fields. */
  readonly title: string;
  /** `fields` has a `path: value` on each line. */
  readonly language: 'fields' | 'javascript' | 'html' | 'text';
  /** At least one. */
  readonly hunks: readonly Hunk[];
}

/** The search is quadratic in the edits, so past this a text is shown as replaced whole. */
const MOST_EDITS = 1000;

/** What says nothing about a part that is new or gone: its title has the name, and the rest are defaults. */
const UNREMARKABLE =
  /^(name: .*|(enabled|delay_next): true|(negate|clean_text|force_lower_case): false|order: 0|rule_order: 50|timeout: 2000)$/;

const linesOf = (part: Part | undefined): string[] => part?.text.replace(/\r?\n$/, '').split(/\r?\n/) ?? [];

function replaced(before: readonly string[], after: readonly string[]): Hunk[] {
  const lines = [...before.map((line) => `-${line}`), ...after.map((line) => `+${line}`)];
  return lines.length > 0 ? [{ oldStart: 1, newStart: 1, lines }] : [];
}

function hunksOf(before: Part | undefined, after: Part | undefined, isFields: boolean): Hunk[] {
  if (before?.text === after?.text) return [];
  const [old, now] = [linesOf(before), linesOf(after)];
  if (!before || !after) {
    const tells = (line: string): boolean => !isFields || !UNREMARKABLE.test(line);
    return replaced(old.filter(tells), now.filter(tells));
  }
  const patch = structuredPatch('', '', `${old.join('\n')}\n`, `${now.join('\n')}\n`, '', '', {
    context: isFields ? 0 : 3,
    maxEditLength: MOST_EDITS,
  });
  if (!patch) return replaced(old, now);
  if (patch.hunks.length === 0)
    return [{ oldStart: 1, newStart: 1, lines: ['\\ Only the line ends differ'] }];
  return patch.hunks.map(({ oldStart, newStart, lines }) => ({ oldStart, newStart, lines }));
}

/** Compares two texts of `contentJson`. An empty one means that the resource is absent. */
export function sectionsBetween(oldContent: string, newContent: string): DiffSection[] {
  const [before, after] = [partsOf(oldContent), partsOf(newContent)];
  return [...new Map([...after, ...[...before].filter(([title]) => !after.has(title))])]
    .map(([title, { language }]) => ({
      title,
      language,
      hunks: hunksOf(before.get(title), after.get(title), language === 'fields'),
    }))
    .filter(({ hunks }) => hunks.length > 0);
}
