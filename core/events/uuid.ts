const host = globalThis as { crypto?: { randomUUID?: () => string } };

/** A version 4 UUID. Hermes and insecure pages have no `randomUUID`; ids need not be secret. */
export function uuid(): string {
  return (
    host.crypto?.randomUUID?.() ??
    'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) =>
      Math.floor(place === 'x' ? Math.random() * 16 : 8 + Math.random() * 4).toString(16),
    )
  );
}
