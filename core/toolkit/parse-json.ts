import { HubError } from '../errors.js';
import { printable } from '../text.js';
import { decodeText, withoutBom } from './decode-text.js';
import { findJsonFault } from './json-fault.js';
import { positionAfter } from './position.js';

/** Broken JSON, with the code `INVALID_JSON`. The message starts with `file:line:column`. */
export class JsonSyntaxError extends HubError {
  /** The name that was given to {@link parseJson}. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** In characters, counted from 1. */
  readonly column: number;

  /** `problem` is a clause, such as `expected a value`. */
  constructor(file: string, line: number, column: number, problem: string) {
    super(
      'INVALID_JSON',
      `${printable(file)}:${line}:${column}: invalid JSON at line ${line}, column ${column}: ${problem}.`,
    );
    this.file = file;
    this.line = line;
    this.column = column;
  }
}

/**
 * `JSON.parse` for files as people save them: see {@link decodeText}.
 *
 * @param fileName - What errors call the input.
 * @throws A {@link JsonSyntaxError}, worded the same on every engine, or `INVALID_ENCODING`.
 */
export function parseJson(input: string | Uint8Array, fileName = 'input'): unknown {
  const text = typeof input === 'string' ? withoutBom(input) : decodeText(input, fileName);
  try {
    return JSON.parse(text);
  } catch {
    const { offset, problem } = findJsonFault(text) ?? {
      offset: 0,
      problem: 'too large or deep for this engine',
    };
    const { line, column } = positionAfter(text.slice(0, offset));
    throw new JsonSyntaxError(fileName, line, column, problem);
  }
}
