export { InvalidSchematicError } from './schematic/fault.js';
export { schematicsIn } from './schematic/folder.js';
export { loadSchematic } from './schematic/load.js';
