import { isRecord } from '../../../../core/toolkit/index.js';
import { listIn, type SettingsTransform } from '../package/manifest.js';
import { functionOf } from './code.js';
import type { HostedFiles } from './hosted-files.js';

type Fields = Record<string, unknown>;
/** A place where a value is, or could be. */
type Slot = readonly [holder: Fields, key: string];

/** The resource whose settings are transformed. */
export interface Owner {
  /** What messages call it. */
  readonly subject: string;
  readonly name: unknown;
  readonly originId: unknown;
  /** Whether custom code stays in the library. */
  readonly inline?: boolean;
}

const valueIn = ([holder, key]: Slot): unknown => (Object.hasOwn(holder, key) ? holder[key] : undefined);

/** Own keys only, so that no path reaches a prototype. */
function slotsAt(settings: unknown, path: string): Slot[] {
  let slots: Slot[] = [[{ settings }, 'settings']];
  for (const step of path.match(/\[\]|[^.[\]]+/g) ?? []) {
    slots = slots.map(valueIn).flatMap((value): Slot[] => {
      if (step === '[]') return listIn(value).map((_, at) => [value as Fields, String(at)]);
      return isRecord(value) ? [[value, step]] : [];
    });
  }
  return slots;
}

function put([holder, key]: Slot, value: unknown): void {
  Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}

function apply(transform: SettingsTransform, slot: Slot, owner: Owner, hosted: HostedFiles): void {
  const [holder, key] = slot;
  const value = valueIn(slot);
  if (transform.type === 'remove') {
    if (Array.isArray(holder)) holder.length = 0;
    else Reflect.deleteProperty(holder, key);
  } else if (transform.type === 'add') {
    put(slot, transform.reservedKey === 'originId' ? owner.originId : owner.name);
  } else if (typeof value !== 'string') {
    return;
  } else if (transform.type === 'function') {
    const subject = `The setting "${transform.propertyPath}" of ${owner.subject}`;
    put(slot, functionOf(listIn(transform.parameters), value, subject));
  } else if (transform.type === 'file') {
    put(slot, hosted.addScript(value));
  } else if ((transform.type as string) === 'customCode' && !owner.inline && holder.isExternal !== true) {
    put(slot, hosted.addCustomCode(value));
    holder.isExternal = true;
  }
}

/** The usable transforms of some types, each once. Removals lead, so that nothing hosts a removed value. */
export function transformsOf(types: readonly { readonly transforms?: unknown }[]): SettingsTransform[] {
  const all = types
    .flatMap(({ transforms }) => listIn(transforms))
    .filter((it): it is SettingsTransform => isRecord(it) && typeof it.propertyPath === 'string');
  return [...new Map(all.map((it) => [`${it.type} ${it.propertyPath}`, it])).values()].sort(
    (a, b) => Number(b.type === 'remove') - Number(a.type === 'remove'),
  );
}

/** Changes `settings` in place. An absent path is skipped. */
export function transformSettings(
  settings: unknown,
  transforms: readonly SettingsTransform[],
  owner: Owner,
  hosted: HostedFiles,
): void {
  for (const transform of transforms) {
    for (const slot of slotsAt(settings, transform.propertyPath)) apply(transform, slot, owner, hosted);
  }
}

/** The settings that may hold URLs, which a dynamic host must prefix. */
export function filePathsOf(transforms: readonly SettingsTransform[]): string[] | undefined {
  const paths = transforms.filter(({ type }) => type === 'file' || type === 'customCode');
  return paths.length > 0 ? paths.map(({ propertyPath }) => propertyPath) : undefined;
}
