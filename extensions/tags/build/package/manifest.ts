// What extension.json holds. Old and half-written manifests are read too, so no reader trusts its shape.

import { posix } from 'node:path';
import { isRecord } from '../../../../core/toolkit/index.js';

/** A change that the builder makes to settings. */
export interface SettingsTransform {
  /** What is done to the value. */
  readonly type: 'function' | 'file' | 'remove' | 'add' | 'customCode';
  /** Dotted; `a.b[]` means each item of `b`. */
  readonly propertyPath: string;
  /** For `function`: the names of its parameters. */
  readonly parameters?: readonly string[];
  /** For `add`: which fact about the owning resource is added. */
  readonly reservedKey?: 'name' | 'originId';
}

/** Whatever has settings: a type, or an extension's configuration. */
export interface ManifestConfiguration {
  /** A draft-04 JSON Schema of the settings. */
  readonly schema?: object;
  /** Relative to `viewBasePath`. */
  readonly viewPath?: string;
  /** Applied when a library is built. */
  readonly transforms?: readonly SettingsTransform[];
}

/** A type of event, condition, action or data element. */
export interface ManifestType extends ManifestConfiguration {
  /** Unique within its kind. */
  readonly name: string;
  /** The name that people see. */
  readonly displayName?: string;
  /** Its module, relative to the package. */
  readonly libPath: string;
  /** Groups types in a menu. */
  readonly categoryName?: string;
}

/** An `extension.json`. */
export interface ExtensionManifest {
  /** The first segment of its modules' paths. */
  readonly name: string;
  /** Old manifests have none, and are for the web. */
  readonly platform?: 'web' | 'edge' | 'mobile';
  /** A semantic version. */
  readonly version?: string;
  /** The name that people see. */
  readonly displayName?: string;
  /** What it is for. */
  readonly description?: string;
  /** An SVG file. */
  readonly iconPath?: string;
  /** The folder of the views. */
  readonly viewBasePath?: string;
  /** The extension's own settings. */
  readonly configuration?: ManifestConfiguration;
  /** Its event types. */
  readonly events?: readonly ManifestType[];
  /** Its condition types. */
  readonly conditions?: readonly ManifestType[];
  /** Its action types. */
  readonly actions?: readonly ManifestType[];
  /** Its data element types. */
  readonly dataElements?: readonly ManifestType[];
  /** Modules that other extensions may ask for. */
  readonly sharedModules?: readonly Pick<ManifestType, 'name' | 'libPath'>[];
  /** A module that is in every library. */
  readonly main?: string;
  /** Scripts that are served beside the library. */
  readonly hostedLibFiles?: readonly string[];
}

export const TYPE_KINDS = ['events', 'conditions', 'actions', 'dataElements'] as const;
export type TypeKind = (typeof TYPE_KINDS)[number];

export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The entries of one list that name a module. */
export function typesOf(manifest: ExtensionManifest, kind: TypeKind | 'sharedModules'): ManifestType[] {
  return listIn(manifest[kind]).filter(
    (type): type is ManifestType => isRecord(type) && typeof type.libPath === 'string',
  );
}

/** The plain spelling of a path in a package (`''` is its root), or `undefined` if it leaves the package. */
export function insidePath(path: string): string | undefined {
  const plain = posix.normalize(path.replaceAll('\\', '/')).replace(/(?<=.)\/$/, '');
  if (/^(\/|\.\.(\/|$)|[a-z]:)|\0/i.test(plain)) return undefined;
  return plain === '.' ? '' : plain;
}
