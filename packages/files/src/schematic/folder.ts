import { show } from '@arenakit/base';
import type { SchematicSource } from '@arenakit/commands';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidSchematicError } from './errors.js';
import { loadSchematic } from './load.js';

/** The formats that are not read are listed too, so that their owner is told how to convert them. */
const MAP_FILE = /\.(schem|schematic|litematic)$/i;

/** By the name that is typed. Links and subfolders are left out. */
function filesIn(folder: string): Map<string, string> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return new Map();
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && MAP_FILE.test(entry.name))
    .map(({ name }) => name);
  return new Map(files.sort().map((file) => [file.replace(/\.schem$/i, ''), file]));
}

/** The files of one folder, as it is at each call, for `arena paste`. No name leads outside it. */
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
