import { isRecord } from '../../../core/toolkit/index.js';
import { ParseError } from '../errors.js';
import * as account from './account.js';
import * as publishing from './publishing.js';
import { Resource, type ResourceJson } from './resource.js';
import * as revisable from './revisable.js';

const CLASSES = new Map<string, typeof Resource>([
  ['app_configurations', account.AppConfiguration],
  ['audit_events', account.AuditEvent],
  ['builds', publishing.Build],
  ['callbacks', account.Callback],
  ['companies', account.Company],
  ['data_elements', revisable.DataElement],
  ['environments', publishing.Environment],
  ['extension_package_usage_authorizations', account.ExtensionPackageUsageAuthorization],
  ['extension_packages', publishing.ExtensionPackage],
  ['extensions', revisable.ExtensionResource],
  ['hosts', publishing.Host],
  ['libraries', publishing.Library],
  ['notes', account.Note],
  ['properties', account.Property],
  ['rule_components', revisable.RuleComponent],
  ['rules', revisable.Rule],
  ['secrets', publishing.Secret],
  ['users', account.Profile],
]);

function isResourceJson(json: unknown): json is ResourceJson {
  return (
    isRecord(json) &&
    typeof json.id === 'string' &&
    typeof json.type === 'string' &&
    [json.attributes, json.meta, json.relationships].every((part) => isRecord(part ?? {}))
  );
}

/**
 * Turns a JSON:API resource object into the class for its type; an unknown type gives a plain {@link Resource}.
 *
 * @throws A {@link ParseError} if it is not a resource object.
 */
export function parseResource(json: unknown): Resource {
  if (!isResourceJson(json)) {
    throw new ParseError(
      'Expected a JSON:API resource: an object with a string "id" and "type", whose attributes, meta and relationships are objects.',
    );
  }
  return new (CLASSES.get(json.type) ?? Resource)(json);
}
