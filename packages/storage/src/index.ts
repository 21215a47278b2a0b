export { copyStorage, type CopyOptions, type CopyResult } from './copy.js';
export { openFileStorage, openXmlStorage, type FileStorage } from './files/file-storage.js';
export { DataFolderLockedError } from './files/lock.js';
export { MemoryStorage } from './memory-storage.js';
export { openMysqlStorage, type MysqlOptions, type MysqlStorage } from './mysql/mysql-storage.js';
