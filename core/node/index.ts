/**
 * The parts that need Node: storage in a folder, readers for users' files, and a loopback server.
 *
 * @module node
 */

export { fileStorage } from './file-storage.js';
export { listen, type LoopbackServer } from './listen.js';
export { readJsonFile, readJsonFileSync, readTextFile, type ReadFileOptions } from './read-file.js';
export { EventStream } from './event-stream.js';
export { localHandler } from './local-handler.js';
export { send } from './send.js';
export { sendFile } from './send-file.js';
export { nodeListener } from './node-listener.js';
