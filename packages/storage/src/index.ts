export { openFileStorage, type FileStorage } from './files/file-storage.js';
export { DataFolderLockedError } from './files/lock.js';
export { MemoryStorage } from './memory-storage.js';
