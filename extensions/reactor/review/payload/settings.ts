import type { Resource } from '../../resources/index.js';

/** The parsed settings, `null` if there are none, or the original text if it is not JSON. */
export function readSettings(resource: Resource): unknown {
  const settings = resource.attributes.settings ?? null;
  if (typeof settings !== 'string') return settings;
  try {
    return settings.trim() === '' ? null : JSON.parse(settings);
  } catch {
    return settings;
  }
}

export function descriptorOf(resource: Resource): string | null {
  const descriptor = resource.attributes.delegate_descriptor_id;
  return typeof descriptor === 'string' ? descriptor : null;
}

export function isCustomCode(resource: Resource): boolean {
  return descriptorOf(resource)?.endsWith('::custom-code') ?? false;
}
