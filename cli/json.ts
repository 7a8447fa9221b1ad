import { printable } from '../core/toolkit/index.js';

/** JSON.stringify leaves 8-bit escapes and direction overrides raw. Spelled out, they parse to the same text. */
export function printableJson(value: unknown): string {
  return JSON.stringify(value, null, 2).split('\n').map(printable).join('\n');
}
