// `{%key%}` and `{%fn(key)%}` in a consequence's detail. A token's value is never scanned for tokens.

import type { Scope } from './context.js';
import { compileKey } from './keys.js';
import { transformToText } from './transformers.js';

type Render<T> = (scope: Scope) => T;

const CALL = /^([^(]*)\(([^)]*)\)/;

/** Compiles a JSON value. Gives `undefined` if it holds no token, so that it can be shared as it is. */
export function compileTemplate(template: unknown): Render<unknown> | undefined {
  if (typeof template === 'string') return template.includes('{%') ? compileText(template) : undefined;
  if (typeof template !== 'object' || template === null) return undefined;
  const holes = Object.entries(template).flatMap(([name, value]) => {
    const render = compileTemplate(value);
    return render ? [{ name, render }] : [];
  });
  if (holes.length === 0) return undefined;
  return (scope) => {
    const copy: object = Array.isArray(template) ? template.slice() : { ...template };
    for (const { name, render } of holes) (copy as Record<string, unknown>)[name] = render(scope);
    return copy;
  };
}

function compileText(text: string): Render<string> {
  const parts: (string | Render<string>)[] = [];
  let at = 0;
  for (let open = text.indexOf('{%'); open >= 0; open = text.indexOf('{%', at)) {
    const close = text.indexOf('%}', open + 2);
    if (close < 0) return () => '';
    parts.push(text.slice(at, open), compileToken(text.slice(open + 2, close)));
    at = close + 2;
  }
  parts.push(text.slice(at));
  return (scope) =>
    parts.reduce<string>((all, part) => all + (typeof part === 'string' ? part : part(scope)), '');
}

function compileToken(token: string): Render<string> {
  const [, transformer = '', key = token] = CALL.exec(token) ?? [];
  const read = compileKey(key);
  return (scope) => transformToText(transformer, read(scope));
}
