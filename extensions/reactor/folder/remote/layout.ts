// Resources to files. Extension packages say which settings are code.

import { isRecord } from '../../../../core/toolkit/index.js';
import {
  AuthorizationError,
  type Fields,
  type ReactorClient,
  type Resource,
  ResourceNotFoundError,
} from '../../index.js';
import { hashOf, rulesOf, settingsOf } from '../content.js';
import { extractCode } from '../disk/code.js';
import { type Files, toJson } from '../disk/files.js';
import type { Base } from '../disk/record.js';
import { type Kind, KINDS } from '../kinds.js';

/** These change with every build or edit, and would only be noise in git. */
const VOLATILE = /^(dirty|published|published_at|review_status|status|deleted_at|(created|updated)_by_.*)$/;
const CODE_TRANSFORMS: unknown[] = ['function', 'file', 'customCode'];

const recordsIn = (value: unknown): Fields[] => [value].flat().filter(isRecord);

export const baseOf = (resource: Resource): Base => ({
  hash: hashOf(resource),
  ...(resource.type === 'rule_components' && { rules: rulesOf(resource) }),
});

export class Layout {
  readonly #packages = new Map<string, Promise<Fields>>();

  constructor(private readonly client: ReactorClient) {}

  async filesOf(resource: Resource): Promise<Files> {
    const { id, type } = resource;
    const settings = structuredClone(settingsOf(resource));
    const isSplit = isRecord(settings) && KINDS[type as Kind].link !== undefined;
    const attributes = Object.entries(resource.attributes).filter(
      ([name]) => !VOLATILE.test(name) && !(name === 'settings' && isSplit),
    );
    const relationships = ['extension', 'extension_package', 'rules'].flatMap((name): [string, Fields][] => {
      const data = resource.relationshipData(name)?.data;
      return data ? [[name, { data }]] : [];
    });
    const data = toJson({
      id,
      type,
      attributes: Object.fromEntries(attributes),
      relationships: Object.fromEntries(relationships),
    });
    if (!isSplit) return { 'data.json': data };
    const code = extractCode(settings, await this.#codePaths(resource));
    return { 'data.json': data, 'settings.json': toJson(settings), ...code };
  }

  async #codePaths(resource: Resource): Promise<string[]> {
    const descriptor = String(resource.get('delegate_descriptor_id'));
    const id =
      resource.relationshipId('extension_package') ??
      resource.relationshipId('updated_with_extension_package');
    const manifest = id === null ? {} : await this.#package(id);
    const delegates =
      resource.type === 'extensions'
        ? recordsIn(manifest.configuration)
        : ['events', 'conditions', 'actions', 'data_elements']
            .flatMap((kind) => recordsIn(manifest[kind]))
            .filter((delegate) => delegate.id === descriptor);
    const paths = delegates
      .flatMap((delegate) => recordsIn(delegate.transforms))
      .flatMap(({ type, propertyPath }) =>
        CODE_TRANSFORMS.includes(type) && typeof propertyPath === 'string' ? [propertyPath] : [],
      );
    return descriptor.endsWith('::custom-code') ? [...paths, 'source'] : paths;
  }

  #package(id: string): Promise<Fields> {
    const manifest =
      this.#packages.get(id) ??
      this.client.extensionPackages.find(id).then(
        ({ attributes }) => attributes,
        (error: unknown) => {
          // Another company's private package: its code stays in settings.json.
          if (error instanceof ResourceNotFoundError || error instanceof AuthorizationError) return {};
          throw error;
        },
      );
    this.#packages.set(id, manifest);
    return manifest;
  }
}
