export { checkPath, type Checked, type CheckOptions } from './check/check.js';
export { ownerFilesIn } from './config/owner-files.js';
export { loadLocales, type LoadOptions } from './locales/load.js';
export { readMglibFolder, type MglibFolder } from './mglib/folder.js';
export { importMglib, type ImportResult } from './mglib/import.js';
export { InvalidFileError, type Problem } from './reading/report.js';
export { InvalidSchematicError } from './schematic/fault.js';
export { schematicsIn } from './schematic/folder.js';
export { loadSchematic } from './schematic/load.js';
export {
  loadBlueprint,
  loadPlugin,
  type LoadedPlugin,
  type PluginFileOptions,
} from './rules/load.js';
