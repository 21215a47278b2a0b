// These exports are for the other workspaces. The published package does not include them.
export { restoreBackup } from './backup/restore-backup.js';
export { UNFINISHED_ENDING, writeBackup } from './backup/write-backup.js';
export { JSON_FORMAT } from './files/file-format.js';
export { openFolder } from './files/open-folder.js';
export { XML_FORMAT } from './files/xml.js';
export { openMysqlForReading } from './mysql/mysql-storage.js';
