import type { Cookies } from './cookies.js';
import type { Bag, Page, Script } from './page.js';

/** What any module may `require`, by name. */
export function createCoreModules(page: Page, cookie: Cookies): Map<string, unknown> {
  function loadScript(url: string): Promise<Script> {
    return new page.Promise((resolve, reject) => {
      const script = page.document.createElement('script');
      script.src = url;
      script.async = true;
      script.onload = () => {
        resolve(script);
      };
      script.onerror = () => {
        reject(new Error(`Failed to load script ${url}`));
      };
      page.document.head.appendChild(script);
    });
  }

  function parse(text: unknown): Bag {
    if (typeof text !== 'string') return {};
    const found = new Map<string, string | string[]>();
    new URLSearchParams(text.trim().replace(/^[?#&]/, '')).forEach((value, key) => {
      const earlier = found.get(key);
      if (key) found.set(key, earlier === undefined ? value : [earlier, value].flat());
    });
    return Object.fromEntries(found);
  }

  function stringify(values?: Bag | null): string {
    const query = new URLSearchParams();
    for (const [key, value] of Object.entries(values ?? {})) {
      for (const item of [value].flat()) {
        query.append(
          key,
          ['string', 'number', 'boolean', 'bigint'].includes(typeof item) ? String(item) : '',
        );
      }
    }
    return query.toString().replaceAll('+', '%20');
  }

  const modules = {
    window: page,
    document: page.document,
    promise: page.Promise,
    'object-assign': Object.assign,
    'load-script': loadScript,
    'query-string': { parse, stringify },
    cookie,
  };
  return new Map(Object.entries(modules).map(([name, module]) => [`@adobe/reactor-${name}`, module]));
}
