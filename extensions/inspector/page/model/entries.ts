// What the page reads: a recording's lines, and the two kinds that the feed adds to them.
import type { RecordedStall, RecordingEntry, RecordingHeader } from '../../../../core/recording/index.js';

/** The part of `/rules`' type that is shown. Importing that entry would bring Node's types into the page. */
export interface RuleExplanation {
  readonly rule: number;
  readonly matched: boolean;
  readonly consequences: readonly { readonly id: string; readonly type: string }[];
  readonly failures: readonly {
    readonly path: string;
    readonly key: string;
    readonly matcher: string;
    readonly values: readonly unknown[];
    readonly actual: unknown;
    readonly reason: 'missing' | 'wrong-type' | 'never-holds' | 'mismatch';
  }[];
}

export type Diagnosis = RecordedStall['diagnosis'];
export type Standing = Diagnosis['extensions'][number];

export type Entry =
  | RecordingEntry
  | { readonly kind: 'diagnosis'; readonly t: number; readonly diagnosis: Diagnosis }
  | {
      readonly kind: 'rules';
      readonly t: number;
      readonly number: number;
      readonly rules: readonly RuleExplanation[];
    };

export type EntryOf<Kind extends Entry['kind']> = Entry & { readonly kind: Kind };
export type Line = RecordingHeader | Entry;

/** The hub's own name, which the app's listeners also go by. */
export const HUB = 'com.adobe.module.eventhub';

export const isHeader = (line: Line): line is RecordingHeader => 'format' in line;
