// What the page reads: a recording's lines, and the two kinds that the feed adds to them.
import type { RecordedStall, RecordingEntry, RecordingHeader } from '../../../../core/recording/index.js';
import type { RuleExplanation } from '../../../rules/index.js';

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
