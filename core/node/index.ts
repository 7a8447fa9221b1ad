/**
 * The parts that need Node: storage in a folder, and readers for users' files.
 *
 * @module node
 */

export { fileStorage } from './file-storage.js';
export { readJsonFile, readJsonFileSync, readTextFile, type ReadFileOptions } from './read-file.js';
