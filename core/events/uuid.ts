const host = globalThis as { crypto?: { randomUUID?: () => string } };

/** A version 4 UUID. Hermes and insecure pages have no `randomUUID`; ids need not be secret. */
export function uuid(): string {
  return (
    host.crypto?.randomUUID?.() ??
    'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(Math.random() * 16).toString(16))
  );
}
