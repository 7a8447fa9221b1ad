import { versionsOf } from '../model/packages.js';
import { isRevisable } from '../model/revisions.js';
import { isMemberType, type Attributes, type Row } from '../model/row.js';
import { USER, type Store } from '../model/store.js';
import { relatedOne, SHAPES } from './shapes.js';

const COMPANY_RIGHTS = ['develop_extensions', 'manage_properties', 'manage_app_configurations'];
const PROPERTY_RIGHTS = ['approve', 'develop', 'manage_environments', 'manage_extensions', 'publish'];

export const AUTHORSHIP = {
  created_by_email: USER.email,
  created_by_display_name: USER.name,
  updated_by_email: USER.email,
  updated_by_display_name: USER.name,
};

export const identify = (row: Row | undefined): Attributes | null =>
  row ? { id: row.id, type: row.type } : null;

/** Whether `/<type>/<id>/relationships/<name>` is among a resource's links. */
const hasLinkagePath = ({ type }: Row, name: string): boolean =>
  type === 'libraries' ? name === 'environment' || isMemberType(name) : name === 'host';

/** A resource as a JSON:API resource object. */
export function render(store: Store, row: Row): Attributes {
  const urlOf = ({ type, id }: Row): string => `${store.url}/${type}/${id}`;
  const self = urlOf(row);
  const links: Attributes = { self };
  const relationships: Attributes = {};
  const linksTo = (name: string): Attributes => ({
    related: `${self}/${name}`,
    ...(hasLinkagePath(row, name) && { self: `${self}/relationships/${name}` }),
  });

  for (const name of SHAPES[row.type].many) {
    relationships[name] = { links: linksTo(name) };
    links[name] = `${self}/${name}`;
  }
  for (const name of SHAPES[row.type].one) {
    const related = relatedOne(row, name);
    const staged = row.type === 'secrets' && name === 'environment';
    relationships[name] = {
      links: linksTo(name),
      data: identify(related),
      ...(staged && { meta: { stage: related?.attributes.stage ?? null } }),
    };
    if (related) links[name] = urlOf(related);
  }
  const installed = row.type === 'extensions' ? row.one.extension_package : undefined;
  if (installed) links.latest_extension_package = urlOf(versionsOf(store, installed).at(-1) ?? installed);

  const attributes = isRevisable(row) ? { ...row.attributes, ...AUTHORSHIP } : { ...row.attributes };
  return {
    id: row.id,
    type: row.type,
    attributes,
    relationships,
    links,
    meta: { ...metaOf(row), ...row.meta },
  };
}

function metaOf(row: Row): Attributes {
  if (isRevisable(row)) return { latest_revision_number: row.origin.many('revisions').size };
  switch (row.type) {
    case 'companies':
      return { rights: COMPANY_RIGHTS, platform_rights: { web: COMPANY_RIGHTS, mobile: COMPANY_RIGHTS } };
    case 'properties':
      return { rights: PROPERTY_RIGHTS };
    case 'environments':
      return { archive_encrypted: false };
    case 'libraries':
      return {
        build_status: row.one.last_build?.attributes.status ?? null,
        build_required_detail: row.attributes.build_required
          ? 'No build found since last state change'
          : null,
      };
    case 'builds': {
      const environment = row.the('environment');
      const folder = `${environment.text('path')}/${environment.text('library_path')}`;
      return {
        artifact_url: `${folder}/${environment.text('library_name')}`,
        direct_artifact_url: `${folder}/${row.text('token')}/${environment.text('library_name')}`,
        archive: environment.attributes.archive,
        host_type_of: environment.the('host').attributes.type_of,
      };
    }
    default:
      return {};
  }
}

export function renderProfile(store: Store): Attributes {
  const organization = {
    name: store.company.attributes.name,
    admin: true,
    active: true,
    login_companies: [],
    product_contexts: ['dma_reactor'],
    tenant_id: 'emulator',
  };
  return {
    id: `UR${store.company.id.slice(2)}`,
    type: 'users',
    attributes: {
      active_org: store.orgId,
      expires_in: 0,
      display_name: USER.name,
      job_function: null,
      email: USER.email,
      organizations: { [store.orgId]: organization },
    },
    links: { self: `${store.url}/profile` },
    meta: { rights: ['manage_companies'] },
  };
}
