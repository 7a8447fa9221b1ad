// Recipes as in Immer, on a plain copy. Immer's proxies would be a third of the core's size, to save a walk
// over states that are small as a rule.

import { isStrayPromise } from '../contain.js';
import { copyData, type EventData } from '../events/data.js';

function thaw(value: unknown): unknown {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map(thaw);
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, thaw(member)]));
}

/** The frozen result of `recipe`, which shares with `base` every part that it left as it was. */
export function applyRecipe(base: EventData, recipe: (draft: never) => unknown): EventData | null {
  const draft = thaw(base);
  const returned = recipe(draft as never);
  const isAsync = isStrayPromise(returned);
  const edited = copyData(draft, 'state', base);
  // `draft => (draft.user = {})` returns an object by accident. A promise goes on to be refused.
  const replaces = (edited === base && typeof returned === 'object') || isAsync;
  return replaces ? copyData(returned, 'state', base) : edited;
}
