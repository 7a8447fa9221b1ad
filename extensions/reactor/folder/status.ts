import { join } from 'node:path';
import { changesIn } from './compare.js';
import type { FolderOptions, FolderStatus } from './contract.js';
import { chooseProperty, requirePulled } from './disk/remembered.js';
import { Workspace } from './disk/workspace.js';
import { survey } from './survey.js';

/** Compares the folder and Reactor with the last pull. It changes files only to finish an interrupted run. */
export async function folderStatus(options: FolderOptions): Promise<FolderStatus> {
  const propertyId = await chooseProperty(options.dir, options.propertyId);
  const root = join(options.dir, propertyId);
  requirePulled(root);
  const { items } = await Workspace.use(root, (workspace) => survey(workspace, propertyId, options));
  return {
    propertyId,
    local: changesIn(items, 'local'),
    remote: changesIn(items, 'remote'),
    conflicts: changesIn(items, 'conflict'),
  };
}
