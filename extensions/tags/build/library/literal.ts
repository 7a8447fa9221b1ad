import { isRecord } from '../../../../core/toolkit/index.js';
import { Code } from './code.js';

/** ASCII without `<`, so it reads the same inline, as a file and under any charset. */
const stringLiteral = (text: string): string =>
  JSON.stringify(text).replace(
    /[<\u007f-\uffff]/g,
    (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Written plainly, this one key would set the prototype. */
const keyLiteral = (key: string): string => (key === '__proto__' ? '["__proto__"]' : stringLiteral(key));

/** JSON data, with {@link Code} anywhere in it, as a JavaScript expression. */
export function literal(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return stringLiteral(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(',')}]`;
  if (!isRecord(value)) return JSON.stringify(value ?? null);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${keyLiteral(key)}:${literal(member)}`).join(',')}}`;
}
