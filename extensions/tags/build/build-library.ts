import { engineScript } from './engine-script.js';
import { assemble, type BuildInput } from './library/assemble.js';

/** A web library. */
export interface BuiltLibrary {
  /** The container and the engine. It may be served as a file or written inside a `<script>`. */
  readonly script: string;
  /** Scripts that the library loads later, by their path under `baseUrl`. */
  readonly files: Readonly<Record<string, string>>;
  /** Missing packages, modules and files, and settings that their schema refuses. */
  readonly warnings: readonly string[];
}

/**
 * Builds one script from a container and the packages of its extensions. No extension code runs meanwhile.
 *
 * @throws `INVALID_CONTAINER`, `INVALID_CODE`, or what {@link loadPackage} throws.
 */
export async function buildLibrary(input: BuildInput): Promise<BuiltLibrary> {
  const { expression, files, warnings } = await assemble(input, 'web');
  const lines = [
    'window._satellite = window._satellite || {};',
    `window._satellite.container = ${expression};`,
    await engineScript(),
  ];
  return { script: lines.join('\n'), files, warnings };
}
