/**
 * Small helpers for extensions that read files, call servers, retry and answer requests. No Node built-in is used.
 *
 * @module toolkit
 */

export { messageOf, requireArgument } from '../errors.js';
export { printable, quote } from '../text.js';
export { backoffDelay, type BackoffOptions } from './backoff.js';
export { decodeText } from './decode-text.js';
export { downloadIfChanged, type CacheValidator, type Download, type DownloadOptions } from './download.js';
export {
  fetchBytes,
  redactUrl,
  type FetchBytesOptions,
  type FetchResult,
  type NetworkPorts,
} from './fetch-bytes.js';
export { HitQueue } from './hit-queue.js';
export type { HitAttempt, HitFailure, HitQueueOptions, HitQueuePorts } from './hit-queue-options.js';
export { isRecord } from './is-record.js';
export { isLoopbackHost } from './loopback.js';
export { JsonSyntaxError, parseJson } from './parse-json.js';
export { readBody } from './read-body.js';
export { type Reply, type ReplyError, replyTo, toReplyError } from './reply.js';
export { sleep } from './sleep.js';
export { whenAborted } from './when-aborted.js';
