// A rule's log. Everything becomes text and is masked as it is written, so no secret is ever held here.

import type { Clock } from '../../../core/index.js';
import { messageOf } from '../../../core/toolkit/index.js';
import type { EdgeLog, EdgeSecrets } from './contract.js';

const LEVELS = ['log', 'info', 'debug', 'warn', 'error'] as const;
const MAX_LINES = 1000;

export type Mask = (text: string) => string;
export type RuleLogger = Record<EdgeLog['level'], (...values: unknown[]) => void>;

export const escapeRegExp = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');

function textsIn(value: unknown): string[] {
  if (typeof value === 'string' || typeof value === 'number') return [String(value)];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(textsIn) : [];
}

/** The forms that a secret takes in JSON, in URLs and after `cleanText`. */
function formsOf(secret: string): string[] {
  const json = (text: string): string => JSON.stringify(text).slice(1, -1);
  const url = encodeURIComponent(secret);
  const form = url.replace(/%20/g, '+').replace(/[!'()~]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  const credential = secret.replace(/^(?:Bearer|Basic) /i, '');
  const cleaned = secret.replace(/\s+/g, ' ').trim();
  return [secret, json(secret), json(json(secret)), url, encodeURI(secret), form, credential, cleaned];
}

export function createMask({ env, headers, headerOverrides = [] }: EdgeSecrets): Mask {
  const forms = textsIn([env, headers, headerOverrides.map(({ value }) => value)])
    .flatMap(formsOf)
    .filter(Boolean)
    // A secret that starts with another must go whole.
    .sort((a, b) => b.length - a.length);
  if (forms.length === 0) return (text) => text;
  const pattern = new RegExp([...new Set(forms)].map(escapeRegExp).join('|'), 'gi');
  return (text) => text.replace(pattern, '[secret]');
}

function show(value: unknown): string {
  if (typeof value !== 'object' || value instanceof Error) return messageOf(value);
  try {
    return JSON.stringify(value);
  } catch {
    return '[not JSON]';
  }
}

export function createLogger(lines: EdgeLog[], clock: Clock, mask: Mask): RuleLogger {
  const at =
    (level: EdgeLog['level']) =>
    (...values: unknown[]): void => {
      if (lines.length >= MAX_LINES) return;
      lines.push({ timestamp: clock.now(), level, message: mask(values.map(show).join(' ')) });
    };
  return Object.fromEntries(LEVELS.map((level) => [level, at(level)])) as RuleLogger;
}
