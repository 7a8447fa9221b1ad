// Which of the given classes to register when. They come together, but for those that the recording shows
// arriving after the start.

import type { ExtensionClass } from '../../extension/extension.js';
import type { Cue } from './script.js';

/** Only an instance knows its name. */
function nameOf(type: ExtensionClass): string | undefined {
  try {
    return new type(undefined as never).name;
  } catch {
    return undefined;
  }
}

export function castOf(
  types: readonly ExtensionClass[],
  cues: readonly Cue[],
): (name: string | null) => readonly ExtensionClass[] {
  const start = cues.findIndex(({ action }) => action.kind === 'start');
  const arrivals = (some: readonly Cue[]): string[] =>
    some.flatMap(({ action }) => (action.kind === 'register' ? [action.extension] : []));
  const early = arrivals(start < 0 ? cues : cues.slice(0, start));
  const late = start < 0 ? [] : arrivals(cues.slice(start));
  const names = late.length ? types.map(nameOf) : [];
  const named = (name: string | null): ExtensionClass[] => types.filter((_, at) => names[at] === name);
  const waiting = types.filter((_, at) => !late.some((name) => name === names[at] && !early.includes(name)));
  let started = false;

  return (name) => {
    if (started) return named(name);
    started = name === null;
    return waiting.splice(0);
  };
}
