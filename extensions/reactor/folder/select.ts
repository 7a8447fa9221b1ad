import { resolve, sep } from 'node:path';
import { printable, quote, requireArgument } from '../../../core/toolkit/index.js';
import type { Item } from './compare.js';
import { rulesOf } from './content.js';

/** The resources that paths, ids or names stand for. A path may be a file of one, or a folder above many. */
export function select(items: readonly Item[], dir: string, choices: readonly string[] = []): Set<Item> {
  const within = (inner: string, outer: string): boolean => (inner + sep).startsWith(outer + sep);
  const chosen = new Set(
    choices.flatMap((choice) => {
      requireArgument(choice !== '', 'Expected a path, an id or a name, but got empty text.');
      const target = resolve(dir, choice);
      const byPath = items.filter(({ change }) => {
        const path = resolve(dir, change.path);
        return change.id === choice || within(path, target) || within(target, path);
      });
      if (byPath.length > 0) return byPath;
      const named = items.filter(({ change }) => change.name === choice);
      requireArgument(
        named.length > 0,
        `${quote(choice)} is not the path, id or name of a resource. The status lists their paths.`,
      );
      requireArgument(
        named.length === 1,
        [
          `${quote(choice)} names several resources. Give one of these:`,
          ...named.map(({ change }) => printable(change.path)),
        ].join('\n'),
      );
      return named;
    }),
  );
  // A deleted rule and its components stand or fall together.
  const deleted = new Set(
    [...chosen]
      .filter(({ change }) => [change.local, change.remote].includes('deleted'))
      .map(({ change }) => change.id),
  );
  for (const item of items) {
    if ([...(item.base?.rules ?? []), ...rulesOf(item.local?.resource)].some((id) => deleted.has(id)))
      chosen.add(item);
  }
  return chosen;
}
