// Reactor's resources as a container. Settings stay as they were saved: the build transforms them.

import { HubError } from '../../../core/index.js';
import { isRecord, parseJson, printable, quote } from '../../../core/toolkit/index.js';
import type { FolderResources, FolderRule } from '../../reactor/folder/index.js';
import type { DataElement, ExtensionResource, LibrarySnapshot } from '../../reactor/index.js';
import type { Property, RuleComponent } from '../../reactor/index.js';
import { RULE_PARTS } from './library/draft.js';
import { loadPackages, type PackageSource, type TagsPackage } from './package/load-package.js';
import { insidePath, type TypeKind, typesOf } from './package/manifest.js';

type Fields = Record<string, unknown>;
type Packages = ReadonlyMap<string, TagsPackage>;

/** What Reactor's resources do not say. */
export interface ContainerOptions {
  /** Their manifests say which module each type has. A type that none has is a warning of the build. */
  readonly packages: readonly PackageSource[];
  /** `development` by default. */
  readonly stage?: string;
  /** What extensions see as `_satellite.company.orgId`. */
  readonly orgId?: string;
}

const withoutNulls = (fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== null && value !== undefined));

const isLive = (it: { isEnabled: boolean; isDeleted: boolean }): boolean => it.isEnabled && !it.isDeleted;

function settingsOf({ settings, name, id }: DataElement | RuleComponent | ExtensionResource): unknown {
  if (typeof settings !== 'string') return settings;
  const subject = `The settings of ${quote(name)} (${id})`;
  const parsed = settings.trim() === '' ? null : parseJson(settings, subject);
  if (parsed === null || isRecord(parsed)) return parsed;
  throw new HubError('INVALID_CONTAINER', printable(`${subject} must be an object.`));
}

function delegateOf(resource: DataElement | RuleComponent, kind: TypeKind, packages: Packages): Fields {
  const [name = '', , typeName = ''] = (resource.delegateDescriptorId ?? '').split('::');
  const manifest = packages.get(name)?.manifest;
  const type = manifest && typesOf(manifest, kind).find((it) => it.name === typeName);
  // An unknown type keeps its name, for the build to report.
  const path = type ? (insidePath(type.libPath) ?? type.libPath) : `${kind}/${typeName}`;
  return { id: resource.originId, modulePath: `${name}/${path}`, settings: settingsOf(resource) };
}

function componentOf(it: RuleComponent, part: (typeof RULE_PARTS)[number], packages: Packages): Fields {
  const timing = {
    events: { ruleOrder: it.ruleOrder ?? 50 },
    conditions: { negate: it.get('negate'), timeout: it.get('timeout') ?? 2000 },
    actions: { delayNext: it.get('delay_next') ?? true, timeout: it.get('timeout') ?? 2000 },
  };
  return withoutNulls({ name: it.name, ...delegateOf(it, part, packages), ...timing[part] });
}

function ruleOf({ rule, components }: FolderRule, packages: Packages): Fields {
  const ordered = components.filter(isLive).sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  const parts = RULE_PARTS.map((part): [string, Fields[]] => [
    part,
    ordered
      .filter((it) => it.delegateDescriptorId?.split('::')[1] === part)
      .map((it) => componentOf(it, part, packages)),
  ]);
  return { id: rule.originId, name: rule.name, ...Object.fromEntries(parts) };
}

function dataElementOf(it: DataElement, packages: Packages): Fields {
  return withoutNulls({
    ...delegateOf(it, 'dataElements', packages),
    defaultValue: it.get('default_value'),
    cleanText: it.get('clean_text'),
    forceLowerCase: it.get('force_lower_case'),
    storageDuration: it.storageDuration,
  });
}

/**
 * The container of a pulled folder, as `readFolder` gives it. Disabled resources are left out, and rules are
 * listed by id, so that two libraries of a property agree on the order of those that tie.
 */
export async function containerFromFolder(
  resources: Omit<FolderResources, 'environments'>,
  options: ContainerOptions,
): Promise<Record<string, unknown>> {
  const { property, rules, dataElements, extensions } = resources;
  const packages = await loadPackages(options.packages);
  return {
    buildInfo: { buildDate: new Date().toISOString() },
    environment: { id: '', stage: options.stage ?? 'development' },
    company: { orgId: options.orgId ?? '', dynamicCdnEnabled: false },
    property: {
      id: property.id,
      name: property.name,
      settings: {
        domains: property.get('domains') ?? [],
        undefinedVarsReturnEmpty: property.get('undefined_vars_return_empty') === true,
        ruleComponentSequencingEnabled: property.get('rule_component_sequencing_enabled') === true,
      },
    },
    extensions: Object.fromEntries(
      extensions
        .filter(isLive)
        .map((it) => [
          it.name,
          withoutNulls({ id: it.originId, displayName: it.displayName, settings: settingsOf(it) }),
        ]),
    ),
    dataElements: Object.fromEntries(
      dataElements.filter(isLive).map((it) => [it.name, dataElementOf(it, packages)]),
    ),
    rules: rules
      .filter(({ rule }) => isLive(rule))
      .sort((a, b) => (a.rule.originId < b.rule.originId ? -1 : 1))
      .map((it) => ruleOf(it, packages)),
  };
}

/** Like {@link containerFromFolder}, for a library. A snapshot lacks its property's settings, so give that too. */
export function containerFromSnapshot(
  snapshot: LibrarySnapshot,
  property: Property,
  options: ContainerOptions,
): Promise<Record<string, unknown>> {
  const { dataElements, extensions } = snapshot;
  const rules = snapshot.rules.map((rule) => ({ rule, components: snapshot.ruleComponentsForRule(rule) }));
  return containerFromFolder({ property, rules, dataElements, extensions }, options);
}
