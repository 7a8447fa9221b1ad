// Our own Tags extension, for web and for edge. It is generated, so it ships as compiled code like the rest.

import { strToU8, zipSync } from 'fflate';
import { VERSION } from '../../../core/index.js';
import { requireArgument } from '../../../core/toolkit/index.js';
import { edgeModules, WEB_MODULES } from './package-modules.js';
import { type Field, viewOf } from './package-view.js';

interface Type {
  readonly name: string;
  readonly displayName: string;
  readonly fields: readonly Field[];
}

const SCHEMAS = {
  text: { type: 'string', minLength: 1 },
  flag: { type: 'boolean' },
  json: { type: ['object', 'string'] },
};

const HUB_EVENT: Type = {
  name: 'hub-event',
  displayName: 'Hub event',
  fields: [
    { name: 'type', label: 'Event type', kind: 'text', required: true },
    { name: 'source', label: 'Event source (any, if empty)', kind: 'text' },
  ],
};

const SHARED_STATE: Type = {
  name: 'shared-state',
  displayName: 'Shared state',
  fields: [
    { name: 'owner', label: 'Name of the extension that owns the state', kind: 'text', required: true },
    { name: 'path', label: 'Path, such as items.0.sku (the whole state, if empty)', kind: 'text' },
    { name: 'xdm', label: 'Read the XDM state', kind: 'flag' },
  ],
};

const DISPATCH: Type = {
  name: 'dispatch',
  displayName: 'Dispatch a hub event',
  fields: [
    { name: 'type', label: 'Event type', kind: 'text', required: true },
    { name: 'source', label: 'Event source', kind: 'text', required: true },
    { name: 'name', label: 'Event name (its type, if empty)', kind: 'text' },
    { name: 'data', label: 'Data: a JSON object, or one data element', kind: 'json' },
  ],
};

function describe({ name, displayName, fields }: Type): object {
  const schema = {
    $schema: 'http://json-schema.org/draft-04/schema#',
    type: 'object',
    properties: Object.fromEntries(fields.map((field) => [field.name, SCHEMAS[field.kind]])),
    required: fields.filter((field) => field.required).map((field) => field.name),
    additionalProperties: false,
  };
  return { name, displayName, libPath: `lib/${name}.js`, viewPath: `${name}.html`, schema };
}

/**
 * The zip of the Tags extension whose types reach a hub: `eventhub` for web, `eventhub-edge` for edge.
 * List it in the `packages` of a build, or save it to upload it.
 */
export function hubPackage(platform: 'web' | 'edge' = 'web'): Uint8Array {
  requireArgument(['web', 'edge'].includes(platform), 'The platform of hubPackage is "web" or "edge".');
  const isWeb = platform === 'web';
  const manifest = {
    name: isWeb ? 'eventhub' : 'eventhub-edge',
    platform,
    version: VERSION,
    displayName: 'EventHub',
    description: 'Lets rules hear the events of a hub, read its shared states and dispatch to it.',
    author: { name: 'EventHub' },
    viewBasePath: 'views/',
    // Edge rules have no events, so there the same choice is a condition.
    [isWeb ? 'events' : 'conditions']: [describe(HUB_EVENT)],
    dataElements: [describe(SHARED_STATE)],
    actions: [describe(DISPATCH)],
  };
  const files: Record<string, string> = {
    'extension.json': JSON.stringify(manifest, null, 2),
    ...(isWeb ? WEB_MODULES : edgeModules()),
  };
  for (const type of [HUB_EVENT, SHARED_STATE, DISPATCH]) {
    files[`views/${type.name}.html`] = viewOf(type.displayName, type.fields);
  }
  const entries = Object.entries(files).map(([path, text]) => [path, strToU8(text)] as const);
  // A fixed date, so that one version is always the same bytes.
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0) });
}
