// Shows data and differences, always as text.
import { diff } from '../model/diff.js';
import { h } from './dom.js';
import { count } from './words.js';

const FIRST_CHARACTERS = 20_000;
const FIRST_CHANGES = 300;
const TOKEN = /("(?:[^"\\]|\\.)*":?)/;

/** JSON, with the numbers that a recording has to tag written plainly. */
export const textOf = (value: unknown, indent = 0): string =>
  JSON.stringify(value ?? null, null, indent).replace(/\{\s*"\$number": ?"(NaN|-?Infinity|-0)"\s*\}/g, '$1');

export function valueView(value: unknown): HTMLElement {
  const text = textOf(value, 2);
  const tokens = text
    .slice(0, FIRST_CHARACTERS)
    .split(TOKEN)
    .map((part, at) => (at % 2 ? h('span', part.endsWith(':') ? 'key' : 'string', part) : part));
  const view = h('pre', '', ...tokens);
  if (text.length > FIRST_CHARACTERS) {
    const more = h('button', { type: 'button' }, `Show all ${count(text.length, 'character')}`);
    more.onclick = ({ target }) => (target as Element).closest('pre')?.replaceChildren(text);
    view.append('…\n', more);
  }
  return view;
}

export function diffView(from: unknown, to: unknown): HTMLElement {
  const changes = diff(from ?? {}, to ?? {});
  if (changes.length === 0) return h('p', 'muted', 'No change.');
  const lines = changes
    .slice(0, FIRST_CHANGES)
    .flatMap(({ path, before, after }) => [
      before !== undefined && h('del', '', `− ${path}: ${textOf(before)}`),
      after !== undefined && h('ins', '', `+ ${path}: ${textOf(after)}`),
    ]);
  const more = changes.length - FIRST_CHANGES;
  return h('pre', 'diff', ...lines, more > 0 && `… and ${count(more, 'more change')}`);
}
