import type { Line, Trial, TrialStart } from '../protocol.js';
import { ask } from './api.js';
import { element, find, lineItem } from './dom.js';

const MAX_LINES = 500;
const log = find('log', HTMLElement);
const holder = find('trial', HTMLElement);

addEventListener('message', ({ source, data }: MessageEvent<Line>) => {
  if (!source || source !== holder.querySelector('iframe')?.contentWindow) return;
  log.append(lineItem(data));
  if (log.childElementCount > MAX_LINES) log.firstElementChild?.remove();
});

export function clearRule(): void {
  log.replaceChildren();
  holder.replaceChildren();
}

export async function runRule(trial: Trial): Promise<void> {
  const { lines, frameUrl } = await ask<TrialStart>('/api/run', trial);
  clearRule();
  log.append(...lines.map(lineItem));
  if (!frameUrl) return;
  const frame = element('iframe', { src: frameUrl, title: 'Test page' });
  frame.sandbox.value = 'allow-scripts allow-same-origin allow-forms';
  holder.append(frame);
}
