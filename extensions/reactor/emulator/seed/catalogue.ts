// The public packages of every emulator. They describe delegates, and hold no code.
import { addPackage, describePackage } from '../model/packages.js';
import type { Attributes } from '../model/row.js';
import type { Store } from '../model/store.js';

const SCHEMA = { $schema: 'http://json-schema.org/draft-04/schema#', type: 'object' };

function described(name: string): Attributes {
  const displayName = name.replaceAll('-', ' ').replace(/\b\w/g, (letter) => letter.toUpperCase());
  return { name, displayName, schema: SCHEMA };
}

function delegates(kind: string, names: string[], customCode?: Attributes): Attributes[] {
  const module = (name: string): Attributes => ({
    ...described(name),
    libPath: `src/lib/${kind}/${name.replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase())}.js`,
  });
  const coded = customCode
    ? [{ ...module('custom-code'), transforms: [{ ...customCode, propertyPath: 'source' }] }]
    : [];
  return [...names.map(module), ...coded];
}

const asFunction = (...parameters: string[]): Attributes => ({ type: 'function', parameters });

const MANIFESTS: Attributes[] = [
  {
    name: 'core',
    displayName: 'Core',
    version: '3.4.4',
    events: delegates(
      'events',
      ['click', 'direct-call', 'dom-ready', 'library-loaded'],
      asFunction('trigger'),
    ),
    conditions: delegates(
      'conditions',
      ['cookie', 'path', 'query-string-parameter', 'value-comparison'],
      asFunction('event', 'target'),
    ),
    actions: delegates('actions', ['direct-call'], { type: 'customCode' }),
    dataElements: delegates(
      'dataElements',
      ['constant', 'cookie', 'dom-attribute', 'javascript-variable', 'query-string-parameter'],
      asFunction('event'),
    ),
  },
  {
    name: 'adobe-analytics',
    displayName: 'Adobe Analytics',
    version: '1.9.0',
    actions: delegates('actions', ['set-variables', 'send-beacon', 'clear-variables']),
  },
  { name: 'core', displayName: 'Core', version: '1.4.0', platform: 'edge' },
  {
    name: 'mobile-core',
    displayName: 'Mobile Core',
    version: '3.0.0',
    platform: 'mobile',
    events: ['launched', 'track-action'].map(described),
    conditions: ['data'].map(described),
    actions: ['attach-data', 'modify-data', 'dispatch-event', 'postback'].map(described),
  },
  { name: 'shop', displayName: 'Shop', version: '1.0.0', platform: 'mobile' },
];

export function seedCatalogue(store: Store): void {
  for (const manifest of MANIFESTS) {
    const common = {
      description: 'A stand-in that comes with the emulator.',
      author: { name: 'Reactor emulator' },
      viewBasePath: 'dist/',
      configuration: { viewPath: 'configuration.html', schema: SCHEMA },
    };
    addPackage(store, {
      ...describePackage({ ...common, ...manifest }),
      availability: 'public',
      status: 'succeeded',
      owner_org_id: '000000000000000000000000@AdobeOrg',
    });
  }
}
