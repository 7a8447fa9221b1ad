import { HUB } from '../model/entries.js';
import type { Status } from '../model/lane.js';
import type { Cell } from '../model/session.js';
import { h } from './dom.js';

export const MARKS: Record<Status, string> = {
  queued: '○',
  gated: '■',
  running: '▸',
  done: '✓',
  failed: '✕',
  dropped: '↓',
  passed: '·',
};

export function duration(ms: number): string {
  if (ms < 1) return '<1 ms';
  if (ms < 1000) return `${Math.round(ms)} ms`;
  return ms < 120_000 ? `${(ms / 1000).toFixed(1)} s` : `${Math.round(ms / 60_000)} min`;
}

export const moment = (t: number): string => `${(t / 1000).toFixed(3)} s`;

export const count = (amount: number, noun: string): string =>
  `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;

/** A name without the reversed domain that it begins with. */
export const short = (name: string): string =>
  name.replace(/^(?:(?:com|org|net|io)\.[^.]+|eventhub)\.(?:(?:module|eventType|eventSource)\.)?(?=.)/i, '');

export const laneName = (name: string): string => (name === HUB ? 'app' : short(name));

export function chip({ status, ms, gatedMs }: Cell): HTMLElement {
  const held = gatedMs === undefined ? '' : `Gated for ${duration(gatedMs)} first`;
  return h(
    'span',
    { className: `chip ${status}${held && ' held'}`, title: held },
    `${MARKS[status]} ${status}`,
    ms !== undefined && h('small', '', ` ${duration(ms)}`),
  );
}
