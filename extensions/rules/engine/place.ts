// A value in a rules file together with where it stands, so that every refusal can name its path.

import { HubError } from '../../../core/index.js';
import { decodeText, isRecord, parseJson, printable, quote } from '../../../core/toolkit/index.js';

const MAX_DEPTH = 200;
const MAX_SHOWN = 60;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const DECIMAL_IN_LIST = /[[,]\s*-?\d+[.eE]/;

const memberOf = (holder: unknown, step: string | number): unknown =>
  typeof holder === 'object' && holder !== null ? (holder as Record<string, unknown>)[step] : undefined;

export class Place {
  /**
   * @param twin - The same value from a reading in which every decimal is `0.5`.
   *   `JSON.parse` forgets the difference between `2` and `2.0`, and matchers depend on it.
   */
  private constructor(
    readonly value: unknown,
    private readonly twin: unknown,
    private readonly fileName: string,
    readonly path = '',
    private readonly depth = 0,
  ) {}

  /** The top of a file given as parsed JSON, text or bytes. */
  static of(source: unknown, fileName: string): Place {
    const bytes = source instanceof ArrayBuffer ? new Uint8Array(source) : source;
    const text = ArrayBuffer.isView(bytes)
      ? decodeText(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength), fileName)
      : bytes;
    if (typeof text !== 'string') return new Place(source, undefined, fileName);
    const json = parseJson(text, fileName);
    const mark = (token: string): string => (/^-?\d+[.eE]/.test(token) ? '0.5' : token);
    const twin = DECIMAL_IN_LIST.test(text) ? parseJson(text.replace(STRING_OR_NUMBER, mark)) : undefined;
    return new Place(json, twin, fileName);
  }

  get isDecimal(): boolean {
    return this.twin === 0.5;
  }

  at(step: string | number): Place {
    if (this.depth >= MAX_DEPTH) throw this.refusal(`is nested deeper than ${MAX_DEPTH}`);
    const path =
      typeof step === 'number' ? `${this.path}[${step}]` : this.path ? `${this.path}.${step}` : step;
    return new Place(
      memberOf(this.value, step),
      memberOf(this.twin, step),
      this.fileName,
      path,
      this.depth + 1,
    );
  }

  items(): Place[] {
    if (!Array.isArray(this.value)) throw this.refusal(this.expected('an array'));
    return Array.from(this.value, (_, index) => this.at(index));
  }

  text(): string {
    if (typeof this.value !== 'string') throw this.refusal(this.expected('a string'));
    return this.value;
  }

  /** This place, once it is known to hold an object. */
  object(): this {
    if (!isRecord(this.value)) throw this.refusal(this.expected('an object'));
    return this;
  }

  /** A deep, frozen copy, so that neither the caller nor a listener can change compiled rules. */
  copy(): unknown {
    if (Array.isArray(this.value)) return Object.freeze(this.items().map((item) => item.copy()));
    if (!isRecord(this.value)) return this.value;
    return Object.freeze(
      Object.fromEntries(Object.keys(this.value).map((key) => [key, this.at(key).copy()])),
    );
  }

  /** A clause such as `must be a string, but is missing`. */
  expected(what: string): string {
    return `must be ${what}, but is ${describe(this.value)}`;
  }

  /** A sentence about this place. */
  says(problem: string): string {
    const path = this.path.length > 300 ? `${this.path.slice(0, 300)}…` : this.path;
    return `${printable(path || 'the top level')} ${problem}.`;
  }

  refusal(problem: string): HubError {
    const rule = /^rules\[(\d+)\]/.exec(this.path)?.[1];
    const subject = rule === undefined ? 'not a rules file' : `rule ${rule} is invalid`;
    return new HubError('INVALID_RULES', `${printable(this.fileName)}: ${subject}: ${this.says(problem)}`);
  }
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string')
    return quote(value.length > MAX_SHOWN ? `${value.slice(0, MAX_SHOWN)}…` : value);
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  return `an ${Object.keys(value).length === 0 ? 'empty ' : ''}${Array.isArray(value) ? 'array' : 'object'}`;
}
