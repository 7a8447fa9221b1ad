import type { Container } from '../container.js';
import type { Bag, Page } from './page.js';

/** Points hosted files at the origin that served the library, if the company serves it from several. */
export function applyDynamicHost({ document }: Page, container: Container): void {
  const { dynamicCdnEnabled, cdnAllowList } = container.company ?? {};
  if (!dynamicCdnEnabled || !Array.isArray(cdnAllowList)) return;

  const scripts = [...document.querySelectorAll('script[src]')];
  const library = document.currentScript?.src
    ? document.currentScript
    : scripts.find(({ src }) => /\/(launch|satelliteLib)-[^/]+\.js(\?|$)/.test(src));
  const url = library && new URL(library.src);
  if (!url || !cdnAllowList.includes(url.hostname)) {
    throw new Error(`Load this library from one of its allowed hosts: ${cdnAllowList.join(', ')}.`);
  }
  const hosted = (path: string): string => url.origin + (path.startsWith('/') ? path : `/${path}`);

  function rewrite(value: unknown, [key, ...rest]: string[]): unknown {
    if (key === undefined) return typeof value === 'string' ? hosted(value) : value;
    if (typeof value !== 'object' || !value) return value;
    for (const each of key === '[]' ? Object.keys(value) : [key]) {
      if (Object.hasOwn(value, each)) (value as Bag)[each] = rewrite((value as Bag)[each], rest);
    }
    return value;
  }

  function rewriteAll(settings: unknown, paths: string[] = []): void {
    for (const path of paths) rewrite(settings, path.replaceAll('[]', '.[]').split('.'));
  }

  const filePaths = new Map<string, string[] | undefined>();
  for (const extension of Object.values(container.extensions ?? {})) {
    extension.hostedLibFilesBaseUrl &&= hosted(extension.hostedLibFilesBaseUrl);
    rewriteAll(extension.settings, extension.filePaths);
    for (const [key, module] of Object.entries(extension.modules ?? {})) filePaths.set(key, module.filePaths);
  }
  const components = (container.rules ?? []).flatMap(({ events, conditions, actions }) =>
    [events ?? [], conditions ?? [], actions ?? []].flat(),
  );
  for (const { modulePath, settings } of [...Object.values(container.dataElements ?? {}), ...components]) {
    const inline = modulePath === 'core/src/lib/actions/customCode.js' && !settings?.isExternal;
    if (!inline) rewriteAll(settings, filePaths.get(modulePath));
  }
}
