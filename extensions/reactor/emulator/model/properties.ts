// A property, and the parts of it that have no revisions.
import { readFields } from './fields.js';
import { conflict, invalid } from './refusal.js';
import { installExtension } from './revisions.js';
import { randomHex, type Attributes, type Row } from './row.js';
import type { Store } from './store.js';

const PUBLIC_CREDENTIALS = ['username', 'client_id', 'token_url', 'refresh_offset', 'options', 'scopes'];

/** A new property comes with its platform's core extension. */
export function createProperty(store: Store, sent: Attributes): Row {
  const { company } = store;
  const fields = readFields('properties', sent, 'create');
  if (fields.platform === 'web' && (fields.domains as string[]).length === 0) {
    throw invalid('A web property needs at least one domain.', '/data/attributes/domains');
  }
  const property = store.add(
    'properties',
    { ...fields, enabled: true, token: randomHex(12) },
    { company },
    company,
  );
  const core = company
    .list('extension_packages')
    .find((row) => /^(mobile-)?core$/.test(row.text('name')) && row.attributes.platform === fields.platform);
  if (core) installExtension(store, property, {}, core);
  return property;
}

export function createHost(store: Store, property: Row, sent: Attributes): Row {
  return store.add(
    'hosts',
    { ...readFields('hosts', sent, 'create'), status: 'succeeded' },
    { property },
    property,
  );
}

export function createEnvironment(store: Store, property: Row, sent: Attributes, host: Row): Row {
  const fields = readFields('environments', sent, 'create');
  const stage = fields.stage as string;
  if (stage !== 'development' && property.list('environments').some((row) => row.text('stage') === stage)) {
    throw conflict(
      'not-unique',
      `A property has one ${stage} environment, and ${property.id} has it already.`,
    );
  }
  const token = randomHex(12);
  const library_path = `${store.company.text('token')}/${property.text('token')}`;
  const stem = stage === 'production' ? `launch-${token}` : `launch-${token}-${stage}`;
  const attributes = {
    ...fields,
    path: fields.path ?? `${store.url}/assets`,
    library_path,
    library_name: `${stem}.min.js`,
    library_entry_points: [
      {
        library_name: `${stem}.min.js`,
        minified: true,
        references: [`${library_path}/${stem}.min.js`],
        license_path: `${library_path}/${stem}.js`,
      },
      { library_name: `${stem}.js`, minified: false, references: [`${library_path}/${stem}.js`] },
    ],
    status: 'succeeded',
    token,
  };
  return store.add('environments', attributes, { property, host }, property);
}

/** The secret part of the credentials is dropped, and never exchanged with anyone. */
export function createSecret(store: Store, property: Row, sent: Attributes, environment: Row): Row {
  const fields = readFields('secrets', sent, 'create');
  const shown = Object.entries(fields.credentials as Attributes).filter(([key]) =>
    PUBLIC_CREDENTIALS.includes(key),
  );
  const attributes = {
    ...fields,
    credentials: Object.fromEntries(shown),
    status: 'pending',
    activated_at: null,
    expires_at: null,
    refresh_at: null,
  };
  return activateSecret(store, store.add('secrets', attributes, { property, environment }, property));
}

export function activateSecret(store: Store, secret: Row): Row {
  store.later(() => store.update(secret, { status: 'succeeded', activated_at: store.now() }));
  return store.update(secret, { status: 'pending' });
}
