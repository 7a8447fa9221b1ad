import { requireArgument } from '../../../core/toolkit/index.js';
import { segment } from '../protocol.js';

/** Whether a value stays one part of a path once it is encoded. Half a surrogate pair cannot be encoded. */
export function isSegment(value: unknown): value is string {
  return typeof value === 'string' && !/^\.{0,2}$|\p{Cs}/u.test(value);
}

export function requireId(value: unknown, what: string): string {
  requireArgument(isSegment(value), `${what} must be a non-empty string other than "." and "..".`);
  return value;
}

export function pathOf(...segments: string[]): string {
  return segments.map((each) => `/${segment(each)}`).join('');
}

/** Where a feed is published, under the static host. */
export function feedPath(eventId: string, serviceType: string, feedId: string): string {
  return pathOf('events', eventId.slice(0, 2), eventId, serviceType, `${feedId}.json`);
}
