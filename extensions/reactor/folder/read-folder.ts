import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DataElement, Environment, ExtensionResource, Property, Rule, RuleComponent } from '../index.js';
import { rulesOf } from './content.js';
import { invalid } from './disk/files.js';
import { readLocal, requireReadable } from './disk/read.js';
import { readRecord } from './disk/record.js';
import { chooseProperty, requirePulled } from './disk/remembered.js';
import { JOURNAL } from './disk/workspace.js';

/** A rule in a folder. */
export interface FolderRule {
  /** The rule itself. */
  readonly rule: Rule;
  /** Its events, conditions and actions, by `order`. */
  readonly components: readonly RuleComponent[];
}

/** A property as its files describe it, local edits included. Code is back inside `settings`. */
export interface FolderResources {
  /** The property itself. */
  readonly property: Property;
  /** Disabled ones too. */
  readonly rules: readonly FolderRule[];
  /** Disabled ones too. */
  readonly dataElements: readonly DataElement[];
  /** The installed extensions. */
  readonly extensions: readonly ExtensionResource[];
  /** As they were when last written. */
  readonly environments: readonly Environment[];
}

/**
 * Reads a pulled folder, or one from reactor-downloader, without a request or a write.
 * A resource that has not been pushed yet has its folder's name as its id.
 *
 * @param propertyId - By default, the one that `dir` remembers.
 */
export async function readFolder(dir: string, propertyId?: string): Promise<FolderResources> {
  const id = await chooseProperty(dir, propertyId);
  const root = join(dir, id);
  requirePulled(root);
  if (existsSync(join(root, JOURNAL))) throw invalid(root, 'is partly written. Run the pull or push again.');
  const locals = [...(await readLocal(root, id, (await readRecord(root)).created)).values()];
  requireReadable(locals);
  const all = locals.map(({ resource }) => resource);
  const property = all.find((resource) => resource instanceof Property);
  if (!property) throw invalid(root, 'has no data.json. Pull the property again.');
  const components = all
    .filter((resource) => resource instanceof RuleComponent)
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  const byRule = new Map<string, RuleComponent[]>();
  for (const component of components) {
    for (const ruleId of rulesOf(component)) byRule.set(ruleId, [...(byRule.get(ruleId) ?? []), component]);
  }
  return {
    property,
    rules: all
      .filter((resource) => resource instanceof Rule)
      .map((rule) => ({ rule, components: byRule.get(rule.id) ?? [] })),
    dataElements: all.filter((resource) => resource instanceof DataElement),
    extensions: all.filter((resource) => resource instanceof ExtensionResource),
    environments: all.filter((resource) => resource instanceof Environment),
  };
}
