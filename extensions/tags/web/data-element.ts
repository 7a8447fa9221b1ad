import type { DataElement } from '../container.js';
import type { Services } from './boot.js';
import type { StorageArea } from './page.js';

/** Makes the function that reads one data element. */
export function createDataElement(
  { page, log, modules, prepare }: Services,
  name: string,
  { modulePath, settings, storageDuration, defaultValue, cleanText, forceLowerCase }: DataElement,
): (event?: unknown) => unknown {
  const fill = prepare(settings ?? {});
  const key = `com.adobe.reactor.dataElements.${name}`;
  let remembered: unknown = null;

  function throughStorage(area: StorageArea, value: unknown): unknown {
    try {
      if (value === null || value === undefined) return JSON.parse(page[area].getItem(key) ?? 'null');
      page[area].setItem(key, JSON.stringify(value));
    } catch {
      // Blocked, full or corrupt storage holds nothing.
    }
    return value ?? null;
  }

  return (event) => {
    let value: unknown;
    try {
      value = modules.delegate(modulePath)(fill(event), event);
    } catch (error) {
      log.error(`Failed to read data element "${name}".`, error);
      return undefined;
    }

    if (storageDuration === 'pageview') value = remembered = value ?? remembered;
    else if (storageDuration === 'session') value = throughStorage('sessionStorage', value);
    else if (storageDuration === 'visitor') value = throughStorage('localStorage', value);

    value = value ?? defaultValue ?? value;
    if (typeof value !== 'string') return value;
    const text = cleanText ? value.replace(/\s+/g, ' ').trim() : value;
    return forceLowerCase ? text.toLowerCase() : text;
  };
}
