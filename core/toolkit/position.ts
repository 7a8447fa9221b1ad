/** The line and column, both from 1, of whatever follows `before`. LF, CRLF and CR all end a line. */
export function positionAfter(before: string): { line: number; column: number } {
  const lines = before.split(/\r\n?|\n/);
  return { line: lines.length, column: Array.from(lines[lines.length - 1] ?? '').length + 1 };
}
