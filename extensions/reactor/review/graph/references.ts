// Finds the data element names that a resource's settings mention.

import { isRecord } from '../../../../core/toolkit/index.js';
import type { ConfigurableResource } from '../../resources/index.js';
import { isCustomCode, readSettings } from '../payload/settings.js';

const VAR_CALL = /_satellite\s*\??\.\s*([gs]et)Var\s*\(\s*(["'`])((?:(?!\2)[^\r\n]){1,255})\2\s*[,)]/g;
/** The engine answers these from the event, not from a data element. */
const BUILT_IN = /^(?:event|this|target)\./;
const NAME_LIKE = /^[\w$](?:[\w$ .:|/()[\]-]*[\w$)\]])?$/;
const PERCENT_ENCODED = /^(?:\d[\da-f]|[a-f]\d|[a-f]{2}$)/i;

export interface Mentions {
  /** Names that are read, whether or not a data element has them. */
  readonly read: Set<string>;
  /** Names given a value with `_satellite.setVar`. */
  readonly set: Set<string>;
}

function textsIn(settings: unknown): string[] {
  const values = [settings];
  for (const value of values) {
    if (Array.isArray(value)) for (const item of value) values.push(item);
    else if (isRecord(value)) for (const [key, item] of Object.entries(value)) values.push(key, item);
  }
  return values.filter((value) => typeof value === 'string');
}

/** A known name always counts. An unknown one counts only if it is unlikely to be CSS, a URL or arithmetic. */
export function mentionsIn(resource: ConfigurableResource, isKnown: (name: string) => boolean): Mentions {
  const mentions: Mentions = { read: new Set(), set: new Set() };
  const inCode = isCustomCode(resource);
  const isToken = (name: string): boolean =>
    isKnown(name) || (!inCode && NAME_LIKE.test(name) && !PERCENT_ENCODED.test(name) && !BUILT_IN.test(name));

  for (const text of textsIn(readSettings(resource))) {
    const parts = text.split('%');
    for (let at = 1; at < parts.length - 1; at++) {
      const name = parts[at] ?? '';
      if (!isToken(name)) continue;
      mentions.read.add(name);
      // A token's closing sign cannot open the next one, unless the token was only a guess.
      if (isKnown(name) || !isKnown(parts[at + 1] ?? '')) at++;
    }
    for (const [, verb, quote, name = ''] of text.matchAll(VAR_CALL)) {
      if (quote === '`' && name.includes('${')) continue;
      if (verb === 'set') mentions.set.add(name);
      else if (isKnown(name) || !BUILT_IN.test(name)) mentions.read.add(name);
    }
  }
  return mentions;
}
