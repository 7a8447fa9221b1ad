// The full review payload. It is a document format, so its keys are snake_case and their order is fixed.

import { isRecord } from '../../../../core/toolkit/index.js';
import type { Fields, Resource } from '../../resources/index.js';
import { descriptorOf, isCustomCode, readSettings } from './settings.js';

/** How `configuration` was derived from the settings. */
export type NormalizationStatus = 'none' | 'normalized' | 'parsed' | 'raw';

/** A resource, laid out for review tools. */
export interface NormalizedPayload {
  /** The type in the singular, such as `data_element`. */
  readonly kind: string;
  /** The origin id, which is the same in every library. */
  readonly id: string;
  /** All but `settings`. */
  readonly attributes: Fields;
  /** The resource as Adobe sent it. */
  readonly launch_raw: Fields;
  /** The resource's name. */
  readonly name: string;
  /** Absent on rules. */
  readonly delegate_descriptor_id?: string | null;
  /** The settings: parsed if possible, else the original text. */
  readonly configuration: unknown;
  /** How `configuration` was derived. */
  readonly normalization_status: NormalizationStatus;
  /** A rule's components in full, or summaries of what is related to another resource. */
  readonly associations?: Readonly<Record<string, readonly object[]>>;
}

const WELL_KNOWN = /^adobe-(?:alloy|analytics)::/;

function configurationOf(resource: Resource): [unknown, NormalizationStatus] {
  const settings = readSettings(resource);
  if (settings === null) return [null, 'none'];
  if (isRecord(settings)) {
    if (isCustomCode(resource)) {
      const {
        language = resource.type === 'data_elements' ? 'javascript' : undefined,
        source,
        ...rest
      } = settings;
      const code = Object.entries({ language, source }).filter(([, value]) => value !== undefined);
      return [{ ...Object.fromEntries(code), ...rest }, 'normalized'];
    }
    if (WELL_KNOWN.test(descriptorOf(resource) ?? '')) return [settings, 'normalized'];
    if (Object.keys(settings).length > 0) return [settings, 'parsed'];
  }
  return [resource.attributes.settings, 'raw'];
}

export function kindOf(resource: Resource): string {
  return resource.type.replace(/s$/, '');
}

export function payloadOf(resource: Resource): NormalizedPayload {
  const [configuration, status] = configurationOf(resource);
  return {
    kind: kindOf(resource),
    id: resource.originId,
    attributes: Object.fromEntries(Object.entries(resource.attributes).filter(([key]) => key !== 'settings')),
    launch_raw: resource.toJSON(),
    name: resource.name,
    ...(resource.type !== 'rules' && { delegate_descriptor_id: descriptorOf(resource) }),
    configuration,
    normalization_status: status,
  };
}

export function summaryOf(resource: Resource): Fields {
  const { delegate_descriptor_id, order, rule_order } = resource.attributes;
  const details = Object.entries({
    delegate_descriptor_id,
    order,
    rule_order,
    revision_id: resource.revisionId,
  });
  return {
    id: resource.originId,
    type: resource.type,
    name: resource.name,
    ...Object.fromEntries(details.filter(([, value]) => value !== undefined && value !== null)),
  };
}
