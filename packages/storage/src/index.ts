export { copyStorage, type CopyOptions, type CopyResult } from './copy.js';
export type { FileStorage } from './files/file-storage.js';
export { DataFolderLockedError } from './files/lock.js';
export { openFileStorage, openXmlStorage } from './files/open-folder.js';
export { MemoryStorage } from './memory-storage.js';
export { openMysqlStorage, type MysqlOptions, type MysqlStorage } from './mysql/mysql-storage.js';
