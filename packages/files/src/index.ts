export { checkPath, type CheckOptions, type CheckResult } from './check/check.js';
export type { FileKind } from './check/kinds.js';
export { ownerFilesIn } from './config/owner-files.js';
export { loadLocales } from './locales/load.js';
export { InvalidFileError, type LoadOptions, type Problem } from './reading/report.js';
export { loadBlueprint, loadPlugin, type LoadPluginOptions } from './rules/load.js';
export { InvalidSchematicError } from './schematic/errors.js';
export { schematicsIn } from './schematic/folder.js';
export { loadSchematic } from './schematic/load.js';
