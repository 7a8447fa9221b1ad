// Turns a LIBRARY argument and --package paths into the input of a build.

import { stat } from 'node:fs/promises';
import { HubError } from '../../core/index.js';
import { readJsonFile } from '../../core/node/index.js';
import { quote } from '../../core/toolkit/index.js';
import { readFolder } from '../../extensions/reactor/folder/index.js';
import {
  type BuildInput,
  containerFromFolder,
  containerFromSnapshot,
} from '../../extensions/tags/build/index.js';
import { loadPackage, type TagsPackage } from '../../extensions/tags/build/index.js';
import { connect } from '../reactor/connect.js';
import { locateLibrary } from '../reactor/names.js';

export interface LibraryFlags {
  readonly package?: readonly string[];
  readonly property?: string;
  readonly settingsPath?: string;
}

const MAX_CONTAINER_BYTES = 50_000_000;

async function fromReactor(wanted: string, flags: LibraryFlags, packages: TagsPackage[]): Promise<object> {
  const session = await connect(flags);
  const { client, progress } = session;
  progress.step('Reading the library');
  try {
    const { library, propertyId } = await locateLibrary(session, wanted, flags.property);
    const snapshot = await client.libraries.findSnapshot(library.id, { propertyId });
    return await containerFromSnapshot(snapshot, await client.properties.find(propertyId), { packages });
  } finally {
    progress.done();
  }
}

async function containerOf(library: string, flags: LibraryFlags, packages: TagsPackage[]): Promise<object> {
  const stats = await stat(library).catch(() => undefined);
  if (stats?.isDirectory())
    return containerFromFolder(await readFolder(library, flags.property), { packages });
  if (stats) return (await readJsonFile(library, { maxBytes: MAX_CONTAINER_BYTES })) as object;
  if (/\.json$|^\.{0,2}[/\\]/i.test(library)) {
    throw new HubError('INVALID_ARGUMENT', `There is no file or folder ${quote(library)}. Check the path.`);
  }
  return fromReactor(library, flags, packages);
}

/** `library` is a container's JSON file, a pulled folder, or else the name or id of a library in Reactor. */
export async function libraryInput(library: string, flags: LibraryFlags): Promise<BuildInput> {
  const packages = await Promise.all([...new Set(flags.package)].map(loadPackage));
  return { container: await containerOf(library, flags, packages), packages };
}
