const FNV_OFFSET = 2166136261;
const FNV_PRIME = 16777619;

function addLeaves(leaves: Map<string, string>, path: string, value: unknown): void {
  if (typeof value === 'object' && value !== null) {
    const members = Object.entries(value);
    if (members.length === 0 && !Array.isArray(value)) leaves.set(path, '{}');
    for (const [key, member] of members) addLeaves(leaves, `${path}.${key}`, member);
  } else if (
    typeof value === 'number' ||
    typeof value === 'boolean' ||
    (typeof value === 'string' && value)
  ) {
    leaves.set(path, String(value));
  }
}

// TextEncoder is missing from older Hermes.
function utf8(point: number): number[] {
  const tail = (shift: number): number => 0x80 | ((point >> shift) & 0x3f);
  if (point < 0x80) return [point];
  if (point < 0x800) return [0xc0 | (point >> 6), tail(0)];
  // Java writes half a surrogate pair as a question mark.
  if (point >= 0xd800 && point <= 0xdfff) return [0x3f];
  if (point < 0x10000) return [0xe0 | (point >> 12), tail(6), tail(0)];
  return [0xf0 | (point >> 18), tail(12), tail(6), tail(0)];
}

/**
 * The number under which event history knows `data`: FNV-1a over its sorted, flattened members, as on Android.
 *
 * @param mask - The flattened keys that count; all of them if there are none.
 * @returns 0 if nothing counts. Nulls and empty strings never do.
 */
export function historyHash(data: object | null, mask?: readonly string[] | null): number {
  const leaves = new Map<string, string>();
  for (const [key, value] of Object.entries(data ?? {})) addLeaves(leaves, key, value);
  const keys = (mask?.length ? mask.filter((key) => leaves.has(key)) : [...leaves.keys()]).sort();
  if (keys.length === 0) return 0;
  let hash = FNV_OFFSET;
  for (const character of keys.map((key) => `${key}:${leaves.get(key) ?? ''}`).join('')) {
    for (const byte of utf8(character.codePointAt(0) ?? 0)) hash = Math.imul(hash ^ byte, FNV_PRIME);
  }
  return hash >>> 0;
}
