// The types that a folder holds. A resource's key is `<type>/<name of its folder>`.

export type Kind =
  'properties' | 'environments' | 'extensions' | 'data_elements' | 'rules' | 'rule_components';

type Expected = 'text' | 'text or null' | 'true or false' | 'a number' | 'a list';

interface KindInfo {
  readonly prefix: string;
  /** The attributes that are compared and pushed, besides `settings`. */
  readonly fields: Readonly<Record<string, Expected>>;
  /** The relationship that is compared and pushed. */
  readonly link?: 'extension' | 'extension_package';
}

const FLAG = 'true or false';

/** Each type comes after those that it can refer to. */
export const KINDS: Readonly<Record<Kind, KindInfo>> = {
  properties: {
    prefix: 'PR',
    fields: {
      name: 'text',
      domains: 'a list',
      development: FLAG,
      undefined_vars_return_empty: FLAG,
      rule_component_sequencing_enabled: FLAG,
    },
  },
  environments: { prefix: 'EN', fields: { name: 'text', archive: FLAG, path: 'text or null' } },
  extensions: {
    prefix: 'EX',
    fields: { enabled: FLAG, delegate_descriptor_id: 'text or null' },
    link: 'extension_package',
  },
  data_elements: {
    prefix: 'DE',
    fields: {
      name: 'text',
      delegate_descriptor_id: 'text',
      enabled: FLAG,
      clean_text: FLAG,
      force_lower_case: FLAG,
      default_value: 'text or null',
      storage_duration: 'text or null',
    },
    link: 'extension',
  },
  rules: { prefix: 'RL', fields: { name: 'text', enabled: FLAG } },
  rule_components: {
    prefix: 'RC',
    fields: {
      name: 'text',
      delegate_descriptor_id: 'text',
      negate: FLAG,
      order: 'a number',
      rule_order: 'a number',
      timeout: 'a number',
      delay_next: FLAG,
    },
    link: 'extension',
  },
};

export const KIND_ORDER = Object.keys(KINDS) as Kind[];

export const kindOf = (key: string): Kind => key.slice(0, key.indexOf('/')) as Kind;
export const idOf = (key: string): string => key.slice(key.indexOf('/') + 1);

/** Only ids name folders, so this is what keeps a reply from choosing a path. */
export const isId = (kind: Kind, id: string): boolean =>
  id.startsWith(KINDS[kind].prefix) && /^[\w-]{3,80}$/.test(id);

export const isKey = (key: string): boolean =>
  KIND_ORDER.includes(kindOf(key)) && /^[^./\\][^/\\]*$/.test(idOf(key));

/** Whether a push may create and delete it. */
export const isAuthored = (kind: Kind): boolean => kind !== 'properties' && kind !== 'environments';

/** A resource's folder, from the property's. */
export const folderOf = (key: string): string => (kindOf(key) === 'properties' ? '.' : key);

export const pathOf = (propertyId: string, key: string): string =>
  `${propertyId}/${kindOf(key) === 'properties' ? 'data.json' : key}`;
