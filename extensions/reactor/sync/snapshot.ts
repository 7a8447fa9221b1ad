// The shared state. It is also what is stored, so a change of shape needs a new format in stored.ts.

import { isRecord } from '../../../core/toolkit/index.js';
import type { Stage } from '../resources/index.js';

/** What rules, their components, data elements and extensions have in common. */
export interface SyncedResource {
  /** The origin id, which every revision shares. */
  readonly id: string;
  /** The id of the revision in force. */
  readonly revisionId: string;
  /** For an extension, the name of its package. */
  readonly name: string;
}

/** A resource that has settings. */
export interface SyncedSettings extends SyncedResource {
  /** Parsed; `{}` if there are none. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The text of the settings, only if that is not a JSON object. */
  readonly rawSettings?: string;
}

/** A rule's component or a data element: the use of something that an extension offers. */
export interface SyncedDelegate extends SyncedSettings {
  /** `<package>::<events|conditions|actions|dataElements>::<name>`. */
  readonly delegateDescriptorId: string;
}

/** An event, condition or action. */
export interface SyncedComponent extends SyncedDelegate {
  /** Whether a condition is an exception. */
  readonly negate: boolean;
  /** Among rules that one event fires, the lowest runs first. */
  readonly ruleOrder: number;
  /** Milliseconds that it may take. */
  readonly timeout?: number;
  /** Whether the next action waits for this one. */
  readonly delayNext?: boolean;
}

/** A rule with its components. */
export interface SyncedRule extends SyncedResource {
  /** A disabled resource is in the library, but has no effect. */
  readonly enabled: boolean;
  /** Its events, then its conditions, then its actions, each in the order in which they run. */
  readonly components: readonly SyncedComponent[];
}

/** A data element. */
export interface SyncedDataElement extends SyncedDelegate {
  /** A disabled resource is in the library, but has no effect. */
  readonly enabled: boolean;
  /** Used when it has no value. */
  readonly defaultValue?: string;
  /** `pageview`, `session` or `visitor`. */
  readonly storageDuration?: string;
  /** Whether its value is put in lower case. */
  readonly forceLowerCase: boolean;
  /** Whether its value's white space is tidied. */
  readonly cleanText: boolean;
}

/** An installed extension. */
export interface SyncedExtension extends SyncedSettings {
  /** A disabled resource is in the library, but has no effect. */
  readonly enabled: boolean;
  /** The version of its package. */
  readonly version?: string;
}

/** All that is in force in one stage or library. Each list is sorted by name, then id. */
export interface ReactorSnapshot {
  /** The property. */
  readonly propertyId: string;
  /** The property's platform: `web`, `mobile` or `edge`. */
  readonly platform: string;
  /** The stage, if one is followed. */
  readonly stage?: Stage;
  /** The build that is deployed to the stage. */
  readonly buildId?: string;
  /** The library that is followed, or that was built. */
  readonly libraryId: string;
  /** Its rules. */
  readonly rules: readonly SyncedRule[];
  /** Its data elements. */
  readonly dataElements: readonly SyncedDataElement[];
  /** Its extensions. */
  readonly extensions: readonly SyncedExtension[];
}

const hasStrings = (value: unknown, ...keys: string[]): value is Record<string, unknown> =>
  isRecord(value) && keys.every((key) => typeof value[key] === 'string');
const isListOf = (value: unknown, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.every(isItem);
const isResource = (value: unknown): value is Record<string, unknown> =>
  hasStrings(value, 'id', 'revisionId', 'name');
const hasSettings = (value: unknown): boolean => isResource(value) && isRecord(value.settings);
const isDelegate = (value: unknown): boolean =>
  hasSettings(value) && hasStrings(value, 'delegateDescriptorId');

/** Whether stored data has all that readers of the state count on. */
export function isSnapshot(value: unknown): value is ReactorSnapshot {
  return (
    hasStrings(value, 'propertyId', 'platform', 'libraryId') &&
    isListOf(value.rules, (rule) => isResource(rule) && isListOf(rule.components, isDelegate)) &&
    isListOf(value.dataElements, isDelegate) &&
    isListOf(value.extensions, hasSettings)
  );
}
