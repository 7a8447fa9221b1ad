import { runInThisContext } from 'node:vm';
import type { EdgeContainer } from '../index.js';
import { assemble, type BuildInput } from './library/assemble.js';

/** What the edge engine runs. */
export interface BuiltEdgeContainer {
  /** Its modules and `function` settings are functions, which run with this process's rights. */
  readonly container: EdgeContainer;
  /** As for a web library. */
  readonly warnings: readonly string[];
}

/** Like {@link buildLibrary}, for edge packages: it gives a live container in place of a script. */
export async function buildEdgeContainer(
  input: Pick<BuildInput, 'container' | 'packages'>,
): Promise<BuiltEdgeContainer> {
  const { expression, warnings } = await assemble(input, 'edge');
  return { container: runInThisContext(`(${expression})`, 'edge-container.js') as EdgeContainer, warnings };
}
