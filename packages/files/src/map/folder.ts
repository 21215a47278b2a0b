import { groupBy, show } from '@arenakit/base';
import type { MapSource } from '@arenakit/commands';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidSchematicError } from '../schematic/errors.js';
import { isMacMetadata, MAP_FILE } from './file-names.js';
import { loadMapLayout } from './layout/load.js';
import { loadMap } from './load.js';

/**
 * Returns the files and folders by the name that an admin types. A name has no extension, unless two
 * maps would then have the same name. Links are left out, because they could lead anywhere.
 */
function entriesIn(folder: string): Map<string, string> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return new Map();
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || (entry.isFile() && MAP_FILE.test(entry.name)))
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('.') && !isMacMetadata(name))
    .sort();
  const stemOf = (file: string): string => file.replace(MAP_FILE, '');
  return new Map(
    groupBy(files, stemOf).flatMap((alike) =>
      alike.map((file) => [alike.length > 1 ? file : stemOf(file), file] as const),
    ),
  );
}

/**
 * Offers the maps in one folder to the commands `arena import` and `arena paste`. The folder is read
 * again at each call. No name can lead outside the folder.
 *
 * @example
 * ```ts
 * import { createCommands } from 'arenakit/commands';
 * import { mapsIn } from 'arenakit/files';
 *
 * // Use this feature in place of `commands` when you create an engine.
 * const commandsWithMaps = createCommands({ maps: mapsIn('maps') });
 * ```
 */
export function mapsIn(folder: string): MapSource {
  return {
    names: () => [...entriesIn(folder).keys()],
    async load(name, options) {
      const file = entriesIn(folder).get(name);
      if (file === undefined) {
        throw new InvalidSchematicError(`There is no map ${show(name)} in ${folder}.`);
      }
      const path = join(folder, file);
      return { ...(await loadMap(path, options)), layout: await loadMapLayout(path) };
    },
  };
}
