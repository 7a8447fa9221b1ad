import { requireArgument } from '../errors.js';
import { copyValue, type EventData } from '../events/data.js';
import { isRecord } from '../toolkit/is-record.js';

/** Stands in a recording for a value that was kept out. In a replay, it matches any value. */
export const REDACTED = '[redacted]';

/** What to keep out of a recording. It applies to the data of events and states, and to messages. */
export interface Redaction {
  /** Keys whose values become {@link REDACTED}, at any depth. Text matches a whole key, ignoring case. */
  readonly keys?: readonly (string | RegExp)[];
  /**
   * Gives what to write for each value that `keys` left, outermost first. If it throws, the value is redacted.
   * `path` leads from the top of the data. It is empty for the text of an error, a stall or a failed request.
   */
  readonly replace?: (value: unknown, path: readonly (string | number)[]) => unknown;
}

/** A recording's {@link Redaction}, applied. */
export interface Redacting {
  /** The data without its secrets. */
  data(data: EventData | null): EventData | null;
  /** The text without the values that were lately redacted. */
  text(text: string): string;
}

type Path = readonly (string | number)[];

const REMEMBERED_SECRETS = 1000;
/** Blanking anything shorter would shred messages and hide little. */
const SHORTEST_SECRET = 4;

export class Redactor implements Redacting {
  readonly #names: ReadonlySet<string>;
  readonly #patterns: readonly RegExp[];
  readonly #replace: Redaction['replace'];
  /** The latest redacted values, since an error's message often quotes the data that caused it. */
  readonly #secrets = new Set<string>();

  constructor(redaction: Redaction = {}) {
    const usage = "redact takes { keys, replace }, as in { keys: ['email', /token/i] }.";
    requireArgument(
      isRecord(redaction) && Object.keys(redaction).every((name) => name === 'keys' || name === 'replace'),
      usage,
    );
    const { keys = [], replace } = redaction as Redaction;
    const isKey = (key: unknown): boolean => typeof key === 'string' || key instanceof RegExp;
    requireArgument(Array.isArray(keys) && keys.every(isKey), usage);
    requireArgument(replace === undefined || typeof replace === 'function', usage);
    this.#names = new Set(keys.filter((key) => typeof key === 'string').map((key) => key.toLowerCase()));
    this.#patterns = keys.filter((key) => key instanceof RegExp);
    this.#replace = replace;
  }

  data(data: EventData | null): EventData | null {
    const isOff = !this.#names.size && !this.#patterns.length && !this.#replace;
    return isOff ? data : (this.#members(data, []) as EventData | null);
  }

  text(text: string): string {
    const found = [...this.#secrets].filter((secret) => text.includes(secret));
    const blanked = found
      .sort((a, b) => b.length - a.length)
      .reduce((rest, secret) => rest.split(secret).join(REDACTED), text);
    const replaced = this.#replaced(blanked, []);
    return typeof replaced === 'string' ? replaced : REDACTED;
  }

  #members(value: unknown, path: Path): unknown {
    if (Array.isArray(value)) return value.map((item, at) => this.#member(item, [...path, at]));
    if (!isRecord(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, member]) => [key, this.#member(member, [...path, key])]),
    );
  }

  #member(value: unknown, path: Path): unknown {
    const key = path[path.length - 1];
    const kept = typeof key === 'string' && this.#isSecret(key) ? REDACTED : this.#replaced(value, path);
    if (kept === REDACTED || kept === undefined) this.#remember(value);
    return this.#members(kept, path);
  }

  #isSecret(key: string): boolean {
    // Unlike test, search keeps no position between calls.
    return this.#names.has(key.toLowerCase()) || this.#patterns.some((pattern) => key.search(pattern) >= 0);
  }

  #replaced(value: unknown, path: Path): unknown {
    if (!this.#replace) return value;
    try {
      const result = this.#replace(value, path);
      return result === value ? value : copyValue(result, 'replace');
    } catch {
      return REDACTED;
    }
  }

  #remember(value: unknown): void {
    if (typeof value === 'object' && value) Object.values(value).forEach((part) => this.#remember(part));
    if (typeof value !== 'string' && typeof value !== 'number') return;
    const secret = String(value);
    if (secret.length < SHORTEST_SECRET) return;
    this.#secrets.delete(secret);
    this.#secrets.add(secret);
    if (this.#secrets.size > REMEMBERED_SECRETS)
      this.#secrets.delete(this.#secrets.values().next().value as string);
  }
}
