/**
 * A Tags property as a folder of files: pull it, compare it, push it and read it. Needs Node.
 *
 * @module reactor/folder
 */

export type { FolderChange, FolderChangeKind, FolderOptions, FolderStatus } from './contract.js';
export { rememberedProperty } from './disk/remembered.js';
export { pullFolder, type PullOptions, type PullResult } from './pull.js';
export { pushFolder, type PushOptions, type PushResult } from './push.js';
export { type FolderResources, type FolderRule, readFolder } from './read-folder.js';
export { folderStatus } from './status.js';
