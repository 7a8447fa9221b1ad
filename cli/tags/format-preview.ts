import { printable, quote } from '../../core/toolkit/index.js';
import type {
  Preview,
  PreviewDifference,
  PreviewRequest,
  PreviewRule,
} from '../../extensions/tags/build/index.js';

const when = (step: number): string => (step === 0 ? 'page load' : `step ${step}`);

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : [[title, ...lines.map((line) => `  ${printable(line)}`)].join('\n')];

function outcome({ firings, reason = '' }: PreviewRule): string {
  if (firings.length === 0) return reason;
  const counts = new Map<string, number>();
  for (const firing of firings) {
    const at = when(firing.step);
    const line = firing.reason === undefined ? `fired at ${at}` : `stopped at ${at}: ${firing.reason}`;
    counts.set(line, (counts.get(line) ?? 0) + 1);
  }
  return [...counts].map(([line, count]) => (count > 1 ? `${line} (${count} times)` : line)).join('; ');
}

function request({ step, via, method, url, rule, headers = {}, body }: PreviewRequest, sign = ''): string[] {
  const details = [...Object.entries(headers).map((header) => header.join(': ')), ...(body ? [body] : [])];
  const source = [via, when(step), ...(rule === undefined ? [] : [quote(rule)])].join(', ');
  return [`${sign}${method} ${url} (${source})`, ...details.map((line) => `${sign}    ${line}`)];
}

export function formatPreview({ rules, requests, errors }: Preview): string {
  const listed = (fired: boolean): string[] =>
    rules.filter((rule) => rule.fired === fired).map((rule) => `${rule.name}: ${outcome(rule)}`);
  return [
    ...section('Fired', listed(true)),
    ...section('Did not fire', listed(false)),
    ...section(
      'Tried to send',
      requests.flatMap((each) => request(each)),
    ),
    ...section('Errors', errors),
    `Rules fired: ${listed(true).length} of ${rules.length}. Requests held back: ${requests.length}.`,
  ].join('\n\n');
}

export function formatDifference(difference: PreviewDifference): string {
  if (difference.same) return 'No difference in behaviour on this visit.';
  const side = (sign: string, rule?: PreviewRule): string =>
    `  ${sign} ${rule ? outcome(rule) : 'no such rule'}`;
  return [
    'Lines with - are the baseline, and lines with + the library.',
    ...section(
      'Rules',
      difference.rules.flatMap(({ before, after }) => [
        (after ?? before)?.name ?? '',
        side('-', before),
        side('+', after),
      ]),
    ),
    ...section('Tried to send', [
      ...difference.removedRequests.flatMap((each) => request(each, '- ')),
      ...difference.addedRequests.flatMap((each) => request(each, '+ ')),
    ]),
    ...section('Errors', [
      ...difference.removedErrors.map((error) => `- ${error}`),
      ...difference.addedErrors.map((error) => `+ ${error}`),
    ]),
  ].join('\n\n');
}
