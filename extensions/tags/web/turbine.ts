import type { ContainerExtension } from '../container.js';
import type { Services } from './boot.js';

/** The `turbine` variable of one extension's modules. */
export function createTurbine(
  { container, log, modules, variables, prepare }: Services,
  extension: ContainerExtension,
): object {
  const { buildInfo, environment, property } = container;
  const fillSettings = prepare(extension.settings ?? {});
  return {
    buildInfo,
    environment,
    property: { name: property?.name, id: property?.id },
    propertySettings: property?.settings ?? {},
    logger: log.named(extension.displayName),
    get debugEnabled(): boolean {
      return log.enabled;
    },
    onDebugChanged(listener: (on: boolean) => void): void {
      log.onDebugChanged(listener);
    },
    getExtensionSettings: () => fillSettings(),
    replaceTokens: (thing: unknown, event?: unknown) => prepare(thing)(event),
    getDataElementValue(name: string, event?: unknown): unknown {
      const read = variables.dataElements.get(name);
      if (read) return read(event);
      return property?.settings?.undefinedVarsReturnEmpty ? '' : undefined;
    },
    getSharedModule(owner: string, name: string): unknown {
      for (const [key, { extension, definition }] of modules.registry) {
        if (extension === owner && definition.shared && definition.name === name) return modules.load(key);
      }
      return undefined;
    },
    getHostedLibFileUrl: (file: string) =>
      (extension.hostedLibFilesBaseUrl ?? '') +
      (buildInfo?.minified ? file.replace(/(\.[^.]*)?$/, '.min$1') : file),
  };
}
