// Which handler a verified request is for. Nothing here runs a handler, so an error here is the sender's.

import { HubError } from '../../../core/index.js';
import { quote } from '../../../core/toolkit/index.js';
import { instanceBody, parseBody, projectBody, webhookBody } from './bodies.js';
import type { EventScope, ProjectScope, ServiceHandler } from './handlers.js';
import { type ExtensionServerOptions, handshakeReply, WEBHOOK_PATH } from './options.js';

/** A handler with its input bound. */
export interface Call {
  /** The option that holds the handler, for the log. */
  readonly name: string;
  /** Resolves to the JSON text of the reply, or to nothing for an empty one. */
  run(): Promise<string | undefined>;
  /** A secret that the handler is given. */
  readonly secret?: string;
}

/** What a route knows of a request. It reads only the ids that its own path has. */
interface Input extends EventScope {
  readonly key: string;
  readonly query: string;
  readonly body: Uint8Array;
}

type Route = readonly [
  method: string,
  path: string,
  bind: (on: ExtensionServerOptions, input: Input) => Call,
];

const PROJECTS = '/lvis/:instanceId/projects';
const PROJECT = `${PROJECTS}/:projectId`;
const EVENT = `${PROJECT}/events/:eventId`;

const project = ({ instanceId, projectId }: Input): ProjectScope => ({ instanceId, projectId });
const event = (input: Input): EventScope => ({ ...project(input), eventId: input.eventId });
const none = (): never[] => [];

const ROUTES: readonly Route[] = [
  ['GET', `${EVENT}/feeds/:key`, (on, at) => ask('feeds', entry(on.feeds, at.key, 'feed').read, event(at))],
  [
    'GET',
    `${EVENT}/analytics`,
    (on, at) => ask('analytics', on.analytics ?? missing('analytics'), event(at)),
  ],
  ['GET', `${EVENT}/tabs`, (on, at) => ask('tabs', on.tabs ?? none, event(at))],
  ['POST', `${EVENT}/notifications/elements`, (on, at) => tell('onElements', on.onElements, event(at))],
  ['POST', `${PROJECT}/notifications/listings`, (on, at) => tell('onListings', on.onListings, project(at))],
  [
    'GET',
    `${PROJECT}/fields/:key`,
    (on, at) => ask('fields', entry(on.fields, at.key, 'field'), { ...project(at), query: at.query }),
  ],
  ['GET', `${PROJECT}/tabs`, (on, at) => ask('tabs', on.tabs ?? none, project(at))],
  ['GET', `${PROJECT}/assets`, (on, at) => ask('assets', on.assets ?? none, project(at))],
  ['POST', PROJECTS, projectHandshake],
  ['POST', '/lvis', instanceHandshake],
  ['POST', WEBHOOK_PATH, webhook],
];

// Anchored at the end alone, so the service works under any base path. Longer routes come first.
const MATCHERS = ROUTES.map(([method, path, bind]) => ({
  method,
  bind,
  pattern: new RegExp(`${path.replace(/:(\w+)/g, '(?<$1>[^/]+)')}$`),
}));

/** @throws `NOT_FOUND`, `MALFORMED_PATH` or `MALFORMED_BODY`. */
export function route(options: ExtensionServerOptions, request: Request, body: Uint8Array): Call {
  const { pathname, searchParams } = new URL(request.url);
  for (const { method, pattern, bind } of MATCHERS) {
    const match = method === request.method ? pattern.exec(pathname) : null;
    if (!match) continue;
    const id = (name: string): string => decode(match.groups?.[name] ?? '');
    return bind(options, {
      instanceId: id('instanceId'),
      projectId: id('projectId'),
      eventId: id('eventId'),
      key: id('key'),
      query: searchParams.get('q') ?? '',
      body,
    });
  }
  return missing(`${request.method} endpoint at this path`);
}

function instanceHandshake(options: ExtensionServerOptions, { body }: Input): Call {
  const instance = parseBody(instanceBody, body, 'The instance handshake');
  return tell('onInstance', options.onInstance, instance, handshakeReply(options));
}

function projectHandshake(options: ExtensionServerOptions, { body, instanceId }: Input): Call {
  const handshake = parseBody(projectBody, body, 'The project handshake');
  return {
    ...tell('onProject', options.onProject, { ...handshake, instanceId }, {}),
    secret: handshake.api_key,
  };
}

// A type that is no longer subscribed is acknowledged: retries would only hold up the ones behind it.
function webhook({ webhooks = {} }: ExtensionServerOptions, { body }: Input): Call {
  const hook = parseBody(webhookBody, body, 'The webhook');
  return tell('webhooks', Object.hasOwn(webhooks, hook.type) ? webhooks[hook.type] : undefined, hook);
}

/** The handler's result is the reply. */
function ask<T>(name: string, handler: ServiceHandler<T>, input: T): Call {
  const run = async (): Promise<string> => {
    const json = JSON.stringify(await handler(input)) as string | undefined;
    if (json === undefined) throw new HubError('INVALID_DATA', 'It returned nothing. Return the reply.');
    return json;
  };
  return { name, run };
}

/** The reply is fixed, and sent once the handler is done. */
function tell<T>(name: string, handler: ServiceHandler<T> | undefined, input: T, reply?: object): Call {
  const run = async (): Promise<string | undefined> => {
    await handler?.(input);
    return reply && JSON.stringify(reply);
  };
  return { name, run };
}

function entry<T>(table: Readonly<Record<string, T>> | undefined, key: string, kind: string): T {
  return (table && Object.hasOwn(table, key) ? table[key] : undefined) ?? missing(`${kind} ${quote(key)}`);
}

function missing(what: string): never {
  throw new HubError('NOT_FOUND', `This service has no ${what}.`);
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new HubError('MALFORMED_PATH', 'An id in the path is not percent-encoded UTF-8.');
  }
}
