// Finds the first fault in text that JSON.parse refused. Engines word theirs differently, some give no
// position, and V8 quotes the text around it, which may be a secret. This quotes one character at most.

import { quote } from '../text.js';

export interface JsonFault {
  readonly offset: number;
  readonly problem: string;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
// eslint-disable-next-line no-control-regex -- JSON forbids them in strings
const STRING_PART = /[^"\\\x00-\x1f]+|\\["\\/bfnrt]|\\u[\da-fA-F]{4}/y;

const HINTS: readonly (readonly [RegExp, string])[] = [
  [/[/#]/, ' (JSON has no comments)'],
  [/['\u2018\u2019\u201c\u201d]/, ' (use straight double quotes)'],
  [/[\u00a0\u2000-\u200b\u202f\u3000\ufeff]/, ' (an invisible character: retype it as a space)'],
];

/** `undefined` if the text is valid. Does not recurse, so any depth is safe. */
export function findJsonFault(text: string): JsonFault | undefined {
  let at = 0;
  const closers: string[] = [];

  const skip = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const matched = pattern.test(text);
    if (matched) at = pattern.lastIndex;
    return matched;
  };
  const take = (char: string): boolean => {
    skip(SPACE);
    if (text[at] !== char) return false;
    at++;
    return true;
  };
  const expected = (what: string): JsonFault => {
    const point = text.codePointAt(at);
    const char = point === undefined ? '' : String.fromCodePoint(point);
    const hint = HINTS.find(([pattern]) => pattern.test(char))?.[1] ?? '';
    const found = char === '' ? 'the end of the text' : char === '"' ? 'a double quote' : quote(char);
    return { offset: at, problem: `expected ${what}, but found ${found}${hint}` };
  };
  const restOfString = (): JsonFault | undefined => {
    while (skip(STRING_PART));
    if (text[at] === '\\') return { offset: at, problem: 'unknown escape (write a backslash as \\\\)' };
    if (text[at] === '\r' || text[at] === '\n')
      return { offset: at, problem: 'a string is not closed on its line' };
    if (text[at] !== '"') return expected('a closing quote');
    at++;
    return undefined;
  };
  const memberName = (): JsonFault | undefined => {
    if (!take('"')) return expected('a name in double quotes');
    return restOfString() ?? (take(':') ? undefined : expected('":"'));
  };

  for (;;) {
    const inObject = closers[closers.length - 1] === '}';
    const nameFault = inObject ? memberName() : undefined;
    if (nameFault) return nameFault;

    const opened = take('{') ? '}' : take('[') ? ']' : undefined;
    if (opened === undefined) {
      const fault = take('"') ? restOfString() : skip(SCALAR) ? undefined : expected('a value');
      if (fault) return fault;
    } else if (!take(opened)) {
      closers.push(opened);
      continue;
    }

    let closer = closers[closers.length - 1];
    while (closer !== undefined && take(closer)) {
      closers.pop();
      closer = closers[closers.length - 1];
    }
    skip(SPACE);
    if (closer === undefined) return at < text.length ? expected('the end of the text') : undefined;
    const comma = at;
    if (!take(',')) return expected(`"," or "${closer}"`);
    if (take(closer)) return { offset: comma, problem: `remove the comma before "${closer}"` };
  }
}
