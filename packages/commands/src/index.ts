export { arg, type CustomArgument } from './arguments/arg.js';
export type { Argument, Arguments, ValuesOf } from './arguments/argument.js';
export type { NumberRange } from './arguments/numbers.js';
export type { Call } from './call.js';
export type { CommandCall, CommandDefinition } from './command.js';
export { commands, createCommands, type CommandsOptions } from './feature.js';
export type { PluginCommands } from './plugin-commands.js';
export { pasteSchematic, type PasteOptions } from './schematic/paste.js';
export type { Schematic, SchematicSource } from './schematic/schematic.js';
