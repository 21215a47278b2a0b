// For the other workspaces. The published package does not export this.
export { FILE_KINDS } from './check/check.js';
export { pluginFolder } from './config/owner-files.js';
export { readMglibFolder, type MglibFolder } from './mglib/folder.js';
export { importMglib, type ImportResult } from './mglib/import.js';
export { formatProblem, formatWithSeverity, type Problem } from './reading/report.js';
export { loadRuleFile } from './rules/load.js';
export { secretsIn } from './server/secrets.js';
export { loadServerSettings, writeServerFile } from './server/server-file.js';
export {
  flagNameOf,
  isList,
  SETTING_ENTRIES,
  type GivenSettings,
  type ServerSetting,
  type ServerSettings,
} from './server/settings.js';
export { parseSetting } from './server/text-values.js';
