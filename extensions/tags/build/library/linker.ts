// Joins a container to its packages. Settings whose manifest is unknown are dropped: they cannot be used, and
// may hold a value that the manifest would remove.

import { decodeText, messageOf, printable, quote } from '../../../../core/toolkit/index.js';
import { requireInside } from '../package/files.js';
import type { TagsPackage } from '../package/load-package.js';
import { insidePath, listIn, TYPE_KINDS, typesOf } from '../package/manifest.js';
import type { ManifestConfiguration, ManifestType, TypeKind } from '../package/manifest.js';
import { checkSettings } from '../package/schemas.js';
import { type Draft, type DraftComponent, type DraftRule, RULE_PARTS } from './draft.js';
import type { HostedFiles } from './hosted-files.js';
import { ModuleSet } from './modules.js';
import { filePathsOf, type Owner, transformSettings, transformsOf } from './transforms.js';

type Fields = Record<string, unknown>;

/** Custom code of these events must run while the page loads, so it cannot wait for a download. */
const PAGE_LOAD_EVENT = /^core\/.*\/(libraryLoaded|pageBottom)\.js$/;

const typesAt = ({ manifest }: TagsPackage, kind: TypeKind | 'sharedModules', path: string): ManifestType[] =>
  typesOf(manifest, kind).filter(({ libPath }) => insidePath(libPath) === path);

export class Linker {
  readonly warnings = new Set<string>();
  private readonly absent = new Set<string>();
  private readonly used = new Map<string, ModuleSet>();
  /** By module path, the type that a component used it as. */
  private readonly usedAs = new Map<string, ManifestType[]>();

  constructor(
    private readonly packages: ReadonlyMap<string, TagsPackage>,
    private readonly hosted: HostedFiles,
    private readonly inlineCustomCode: boolean,
  ) {}

  /** Transforms the draft's settings, and fills in its extensions' modules. */
  async link(draft: Draft): Promise<void> {
    for (const [name, element] of Object.entries(draft.dataElements)) {
      const owner = { subject: `the data element ${quote(name)}`, name, originId: element.id };
      await this.linkComponent(element, 'dataElements', owner);
    }
    for (const rule of draft.rules) await this.linkRule(rule);

    const extensions = new Map(Object.entries(draft.extensions));
    for (const name of this.used.keys()) if (!extensions.has(name)) extensions.set(name, {});
    for (const [name, extension] of extensions) {
      await this.linkExtension(name, extension, draft.buildInfo.minified === true);
    }
    draft.extensions = Object.fromEntries(extensions);
  }

  private async linkRule(rule: DraftRule): Promise<void> {
    const inline = this.inlineCustomCode || rule.events?.some((it) => PAGE_LOAD_EVENT.test(it.modulePath));
    for (const part of RULE_PARTS) {
      for (const [at, component] of (rule[part] ?? []).entries()) {
        const subject = `${part.slice(0, -1)} ${at + 1} of the rule ${quote(String(rule.name))}`;
        const owner = {
          subject,
          name: component.name ?? rule.name,
          originId: component.id ?? rule.id,
          inline,
        };
        await this.linkComponent(component, part, owner);
      }
    }
  }

  private async linkComponent(component: DraftComponent, kind: TypeKind, owner: Owner): Promise<void> {
    const [name = '', ...rest] = component.modulePath.split('/');
    const from = this.packages.get(name);
    const path = insidePath(rest.join('/'));
    if (!from || !path || !(await this.modulesOf(from).add(path))) {
      const use = `the module "${component.modulePath}", which ${owner.subject} uses`;
      if (from) this.warn(`No package has ${use}.`);
      else this.warnAbsent(name, `Nothing that needs it will run, such as ${use}.`);
      delete component.settings;
      return;
    }
    component.modulePath = `${name}/${path}`;
    const ofKind = typesAt(from, kind, path);
    const types = ofKind.length > 0 ? ofKind : TYPE_KINDS.flatMap((other) => typesAt(from, other, path));
    this.usedAs.set(component.modulePath, types);
    this.prepareSettings(component, types, owner);
  }

  /** Once for each extension: a property without Core would otherwise warn of nearly every component. */
  private warnAbsent(name: string, effect: string): void {
    if (this.absent.has(name)) return;
    this.absent.add(name);
    this.warn(`No package was given for the extension ${quote(name)}. ${effect} Supply its folder or zip.`);
  }

  private async linkExtension(name: string, extension: Fields, minified: boolean): Promise<void> {
    const from = this.packages.get(name);
    if (!from) {
      this.warnAbsent(name, 'It is left out.');
      delete extension.settings;
      extension.modules = {};
      return;
    }
    const { configuration, displayName = name, hostedLibFiles } = from.manifest;
    const configurations = configuration ? [configuration] : [];
    const owner = { subject: `the extension ${quote(name)}`, name, originId: extension.id, inline: true };
    this.prepareSettings(extension, configurations, owner);
    extension.displayName ??= displayName;
    extension.filePaths ??= filePathsOf(transformsOf(configurations));
    extension.modules = await this.defineModules(from);

    const folderUrl = (extension.hostedLibFilesBaseUrl ??= `${this.hosted.baseUrl}hosted/${name}/`) as string;
    for (const path of listIn(hostedLibFiles).map(String).map(requireInside)) {
      const bytes = await from.read(path);
      if (bytes) this.hosted.addLibFile(folderUrl, path, decodeText(bytes, `${name}/${path}`), minified);
      else this.warn(`The package "${name}" lacks its hosted file ${quote(path)}.`);
    }
  }

  private async defineModules(from: TagsPackage): Promise<Fields> {
    const { name, main } = from.manifest;
    const set = this.modulesOf(from);
    for (const path of [main, ...typesOf(from.manifest, 'sharedModules').map((it) => it.libPath)]) {
      if (typeof path === 'string' && !(await set.add(path))) {
        this.warn(`The package "${name}" lacks its module ${quote(path)}.`);
      }
    }
    for (const sentence of set.unresolved) this.warn(sentence);
    const definitions = [...set.modules].map(([path, script]): [string, Fields] => {
      const key = `${name}/${path}`;
      const types = this.usedAs.get(key) ?? [];
      const [shared] = typesAt(from, 'sharedModules', path);
      const facts = { name: (shared ?? types[0])?.name, displayName: types[0]?.displayName };
      return [key, { ...facts, shared: shared && true, filePaths: filePathsOf(transformsOf(types)), script }];
    });
    return Object.fromEntries(definitions);
  }

  /** Types may share a module. Settings may then suit any of them, and get the transforms of all. */
  private prepareSettings(holder: Fields, types: readonly ManifestConfiguration[], owner: Owner): void {
    const transforms = transformsOf(types);
    if (holder.settings !== undefined && holder.settings !== null) this.check(holder.settings, types, owner);
    else if (transforms.some(({ type }) => type === 'add')) holder.settings = {};
    transformSettings(holder.settings, transforms, owner, this.hosted);
  }

  private check(settings: unknown, types: readonly ManifestConfiguration[], { subject }: Owner): void {
    try {
      const verdicts = types.map(({ schema }) => checkSettings(schema, settings));
      if (verdicts.some(({ valid }) => valid)) return;
      for (const { path, message } of verdicts[0]?.errors ?? []) {
        this.warn(`In ${subject}, settings${path} ${message}.`);
      }
    } catch (error) {
      this.warn(`The settings of ${subject} were not checked. ${messageOf(error)}`);
    }
  }

  private modulesOf(from: TagsPackage): ModuleSet {
    const set = this.used.get(from.manifest.name) ?? new ModuleSet(from);
    this.used.set(from.manifest.name, set);
    return set;
  }

  private warn(sentence: string): void {
    this.warnings.add(printable(sentence));
  }
}
