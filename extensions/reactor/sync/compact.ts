// Resources as the shared state holds them: what decides behaviour, without links, authors and times.

import { isRecord } from '../../../core/toolkit/index.js';
import type {
  ConfigurableResource,
  DataElement,
  ExtensionResource,
  Resource,
  Rule,
  RuleComponent,
} from '../resources/index.js';
import type {
  SyncedComponent,
  SyncedDataElement,
  SyncedDelegate,
  SyncedExtension,
  SyncedResource,
  SyncedRule,
  SyncedSettings,
} from './snapshot.js';

const DEFAULT_RULE_ORDER = 50;
const KINDS = ['events', 'conditions', 'actions'];

const compare = <T extends string | number>(a: T, b: T): number => Number(a > b) - Number(a < b);

export const byName = (a: SyncedResource, b: SyncedResource): number =>
  compare(a.name, b.name) || compare(a.id, b.id);

export function compactRule(rule: Rule, components: readonly SyncedComponent[]): SyncedRule {
  return { ...identityOf(rule), enabled: rule.isEnabled, components };
}

/** In the order in which they run. Ties go by origin, so that a new revision does not reshuffle them. */
export function compactComponents(components: readonly RuleComponent[]): SyncedComponent[] {
  return [...components]
    .sort(
      (a, b) =>
        compare(kindOf(a), kindOf(b)) ||
        compare(a.order ?? Infinity, b.order ?? Infinity) ||
        compare(a.originId, b.originId),
    )
    .map((component) => {
      const { negate, timeout, delay_next: delayNext } = component.attributes;
      return {
        ...delegateOf(component),
        negate: negate === true,
        ruleOrder: component.ruleOrder ?? DEFAULT_RULE_ORDER,
        ...(typeof timeout === 'number' && { timeout }),
        ...(typeof delayNext === 'boolean' && { delayNext }),
      };
    });
}

export function compactDataElement(element: DataElement): SyncedDataElement {
  const { storageDuration } = element;
  const defaultValue = element.get('default_value');
  return {
    ...delegateOf(element),
    enabled: element.isEnabled,
    forceLowerCase: element.get('force_lower_case') === true,
    cleanText: element.get('clean_text') === true,
    ...(typeof defaultValue === 'string' && { defaultValue }),
    ...(storageDuration !== null && { storageDuration }),
  };
}

export function compactExtension(extension: ExtensionResource): SyncedExtension {
  const { version } = extension;
  return { ...settingsOf(extension), enabled: extension.isEnabled, ...(version !== null && { version }) };
}

function kindOf({ delegateDescriptorId }: RuleComponent): number {
  return KINDS.indexOf(delegateDescriptorId?.split('::')[1] ?? '');
}

function identityOf({ originId, revisionId, name }: Resource): SyncedResource {
  return { id: originId, revisionId, name };
}

function delegateOf(resource: ConfigurableResource): SyncedDelegate {
  return { ...settingsOf(resource), delegateDescriptorId: resource.delegateDescriptorId ?? '' };
}

function settingsOf(resource: ConfigurableResource): SyncedSettings {
  const { settings, parsedSettings } = resource;
  const isUnread = typeof settings === 'string' && !isBlankOrObject(settings, parsedSettings);
  return { ...identityOf(resource), settings: parsedSettings, ...(isUnread && { rawSettings: settings }) };
}

function isBlankOrObject(text: string, parsed: unknown): boolean {
  return (isRecord(parsed) && Object.keys(parsed).length > 0) || /^(null|\{\s*\})?$/.test(text.trim());
}
