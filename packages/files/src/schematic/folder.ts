import { show } from '@arenakit/base';
import type { SchematicSource } from '@arenakit/commands';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidSchematicError } from './errors.js';
import { loadSchematic } from './load.js';

const SCHEMATIC_FILE = /\.(schem|schematic|litematic|nbt|mcstructure)$/i;

/** Returns the map files by the name that an admin types. Links and subfolders are left out. */
function filesIn(folder: string): Map<string, string> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return new Map();
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && SCHEMATIC_FILE.test(entry.name))
    .map(({ name }) => name);
  return new Map(files.sort().map((file) => [file.replace(/\.schem$/i, ''), file]));
}

/**
 * Offers the schematics of one folder to the `arena paste` command. The folder is read again at
 * each call. No name can lead outside the folder.
 *
 * @example
 * ```ts
 * import { createCommands } from 'arenakit/commands';
 * import { schematicsIn } from 'arenakit/files';
 *
 * // Use this feature in place of `commands` when you create an engine.
 * const commandsWithPaste = createCommands({ schematics: schematicsIn('schematics') });
 * ```
 */
export function schematicsIn(folder: string): SchematicSource {
  return {
    names: () => [...filesIn(folder).keys()],
    async load(name) {
      const file = filesIn(folder).get(name);
      if (file !== undefined) return loadSchematic(join(folder, file));
      throw new InvalidSchematicError(`There is no schematic ${show(name)} in ${folder}.`);
    },
  };
}
