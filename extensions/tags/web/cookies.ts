import type { Page } from './page.js';

type Attributes = Record<string, string | number | boolean | Date | undefined>;

export interface Cookies {
  get(name?: string): string | Record<string, string> | undefined;
  set(name: string, value: unknown, attributes?: Attributes): string;
  remove(name: string, attributes?: Attributes): void;
}

/** Reads and writes cookies in js-cookie's encoding, which existing visitors' cookies are in. */
export function createCookies(page: Page): Cookies {
  const escapeAll = (text: string, unsafe: RegExp): string => text.replace(unsafe, encodeURIComponent);

  function set(name: string, value: unknown, attributes?: Attributes): string {
    const text = typeof value === 'object' && value ? JSON.stringify(value) : String(value);
    const key = escapeAll(name, /[^\w!#$&'*+.^`|~-]+/g)
      .replaceAll('(', '%28')
      .replaceAll(')', '%29');
    let cookie = `${key}=${escapeAll(text, /[^!-~]+|["%,;\\]/g)}`;

    const all: Attributes = { path: '/', ...attributes };
    if (typeof all.expires === 'number') all.expires = new Date(Date.now() + all.expires * 864e5);
    for (const [attribute, setting] of Object.entries(all)) {
      if (!setting) continue;
      const written = typeof setting === 'object' ? setting.toUTCString() : String(setting);
      cookie += `; ${attribute}${setting === true ? '' : `=${written.replace(/;.*/s, '')}`}`;
    }
    page.document.cookie = cookie;
    return cookie;
  }

  function get(name?: string): string | Record<string, string> | undefined {
    const jar = new Map<string, string>();
    for (const pair of page.document.cookie.split('; ').filter(Boolean)) {
      const [key = '', ...rest] = pair.split('=');
      try {
        const decoded = decodeURIComponent(key);
        const value = rest.join('=').replace(/^"(.*)"$/, '$1');
        if (!jar.has(decoded)) jar.set(decoded, value.replace(/(%[\da-f]{2})+/gi, decodeURIComponent));
      } catch {
        // Someone else's cookie, in another encoding.
      }
    }
    return name === undefined ? Object.fromEntries(jar) : jar.get(name);
  }

  return {
    get,
    set,
    remove(name, attributes) {
      set(name, '', { ...attributes, expires: -1 });
    },
  };
}
