import { HubError, requireArgument } from '../errors.js';
import { printable } from '../text.js';
import { decodeText, withoutBom } from '../toolkit/decode-text.js';
import { isRecord } from '../toolkit/is-record.js';
import type { RecordingEntry, RecordingHeader } from './format.js';
import { FORMAT, FORMAT_VERSION, fromLine } from './lines.js';
import { badField, ENTRY_SHAPE, HEADER_SHAPE, STEP_SHAPES } from './shapes.js';

/** A recording that has been read. */
export interface Recording {
  /** Its first line. */
  readonly header: RecordingHeader;
  /** The other lines, in order. */
  readonly entries: readonly RecordingEntry[];
  /** What was left out, in sentences: a last line that was cut off, or kinds that a later release added. */
  readonly warnings: readonly string[];
}

/** A cut can leave this many bytes of a character behind. */
const LONGEST_STUMP = 3;

/**
 * Reads a recording, in UTF-8 or UTF-16 and with any line ends.
 *
 * @param name - What messages call the input, such as a file name.
 * @throws `INVALID_RECORDING` with the line, `UNSUPPORTED_RECORDING` for a later format, or `INVALID_ENCODING`.
 */
export function readRecording(input: string | Uint8Array, name = 'The recording'): Recording {
  requireArgument(
    typeof input === 'string' || ArrayBuffer.isView(input),
    "readRecording takes a recording's text or bytes.",
  );
  const subject = printable(name);
  const [first, ...lines] = (typeof input === 'string' ? withoutBom(input) : decodeCut(input, name))
    .split(/\r\n?|\n/)
    .map((text, at) => ({ text: text.trim(), number: at + 1 }))
    .filter(({ text }) => text);
  const header = readHeader(first?.text ?? '', subject);
  const entries: RecordingEntry[] = [];
  const warnings: string[] = [];
  let unknown = 0;

  for (const line of lines) {
    const value = fromLine(line.text);
    if (value === undefined && line === lines[lines.length - 1]) {
      warnings.push(`${subject} is cut off in line ${line.number}, its last. The lines before it were read.`);
      break;
    }
    const fault = faultOf(value);
    if (fault) {
      throw new HubError(
        'INVALID_RECORDING',
        `${subject} is damaged at line ${line.number}: ${fault}. Mend or remove that line.`,
      );
    }
    if (STEP_SHAPES.has((value as RecordingEntry).kind)) entries.push(value as RecordingEntry);
    else unknown++;
  }
  if (unknown) warnings.push(`${subject} has entries of kinds unknown to this release: ${unknown} skipped.`);
  return { header, entries, warnings };
}

function decodeCut(bytes: Uint8Array, name: string): string {
  let firstError: unknown;
  for (let stump = 0; stump <= LONGEST_STUMP; stump++) {
    try {
      return decodeText(bytes.subarray(0, bytes.length - stump), name) + (stump ? '\uFFFD' : '');
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

function readHeader(line: string, subject: string): RecordingHeader {
  const value = fromLine(line);
  if (!isRecord(value) || value.format !== FORMAT) {
    const problem = line ? 'does not begin with the header line of a recording' : 'is empty';
    throw new HubError('INVALID_RECORDING', `${subject} ${problem}. Give it all that record() wrote.`);
  }
  if (typeof value.version === 'number' && value.version > FORMAT_VERSION) {
    throw new HubError(
      'UNSUPPORTED_RECORDING',
      `${subject} is in format version ${value.version}, and this release reads version ${FORMAT_VERSION}. ` +
        'Upgrade eventhub-runtime.',
    );
  }
  const field = badField(value, HEADER_SHAPE);
  if (field) throw new HubError('INVALID_RECORDING', `${subject} has a header with no valid "${field}".`);
  return value as unknown as RecordingHeader;
}

function faultOf(value: unknown): string | undefined {
  if (!isRecord(value)) return 'it is not a JSON object';
  if (value.format === FORMAT) return 'a second recording begins there, and a file holds only one';
  const field = badField(value, { ...ENTRY_SHAPE, ...STEP_SHAPES.get(value.kind) });
  return field && `it has no valid "${field}"`;
}
