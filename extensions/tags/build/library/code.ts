// The only way for a stranger's text to become code: it is parsed, and must be exactly one function.

import { type Comment, parse, type Token, tokTypes } from 'acorn';
import { HubError } from '../../../../core/index.js';
import { messageOf, printable } from '../../../../core/toolkit/index.js';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** A function expression, which may be written into a script as it is. */
export class Code {
  constructor(
    readonly text: string,
    /** The literal arguments of its `require` calls. */
    readonly requires: readonly string[],
  ) {}
}

function requiresIn(tokens: readonly Token[]): string[] {
  const valueAt = (at: number): unknown => (tokens[at] as { value?: unknown } | undefined)?.value;
  return tokens.flatMap(({ type }, at) =>
    type === tokTypes.name &&
    valueAt(at) === 'require' &&
    tokens[at - 1]?.type !== tokTypes.dot &&
    tokens[at + 1]?.type === tokTypes.parenL &&
    tokens[at + 2]?.type === tokTypes.string &&
    tokens[at + 3]?.type === tokTypes.parenR
      ? [String(valueAt(at + 2))]
      : [],
  );
}

/**
 * Respells what would end an inline `<script>`. Once HTML-style comments are gone, both sequences can only be
 * in a comment, string, template or pattern, where a hex escape means the same.
 */
function safeInHtml(text: string, comments: readonly Comment[]): string {
  const commentStarts = new Set(comments.map(({ start }) => start));
  return text
    .replace(/<!--/g, (_, at: number) => (commentStarts.has(at) ? '//--' : '<!-\\x2d'))
    .replace(/<\/(s)(?=cript)/gi, (_, s: string) => `</\\x${s.charCodeAt(0).toString(16)}`);
}

/** @throws `INVALID_CODE`, which names `subject` and the line. */
export function functionOf(parameters: readonly unknown[], body: string, subject: string): Code {
  const refuse = (problem: string): HubError =>
    new HubError('INVALID_CODE', printable(`${subject} ${problem}`));
  if (!parameters.every((name) => typeof name === 'string' && IDENTIFIER.test(name))) {
    throw refuse('has a transform whose "parameters" are not plain names. Correct the manifest.');
  }
  const text = `(function (${parameters.join(', ')}) {\n${body.replace(/^#!/, '//')}\n})`;
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  let statements;
  try {
    statements = parse(text, { ecmaVersion: 'latest', onToken: tokens, onComment: comments }).body;
  } catch (error) {
    const line = ((error as { loc?: { line: number } }).loc?.line ?? 2) - 1;
    const cause = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
    const advice = cause.includes("'import'") ? ' Compile it to CommonJS first.' : '';
    throw refuse(`is not valid JavaScript at line ${line}: ${cause}.${advice}`);
  }
  const [only, ...others] = statements;
  if (
    others.length > 0 ||
    only?.type !== 'ExpressionStatement' ||
    only.expression.type !== 'FunctionExpression'
  ) {
    throw refuse('closes a brace that it did not open. Remove the stray "}".');
  }
  return new Code(safeInHtml(text, comments), requiresIn(tokens));
}
