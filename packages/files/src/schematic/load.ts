import type { Schematic } from '@arenakit/commands';
import { isRegion } from '../map/anvil/region.js';
import { MapBuilder } from '../map/builder.js';
import { diskFile, pathOf, readWhole, withFileTree } from '../map/file-tree.js';
import { readSingleFile } from '../map/formats/single-file.js';
import { LIMITS } from '../map/limits.js';
import { Progress } from '../map/progress.js';
import { cannotRead, otherFormat } from './errors.js';
import { toSchematic } from './flatten.js';

async function readSchematic(path: string): Promise<Schematic> {
  const bytes = await withFileTree(path, async (tree) => !tree && readWhole(diskFile(path)));
  if (!bytes || isRegion(bytes)) {
    const advice = 'Read a world folder, a zip or a region file with loadMap';
    throw otherFormat('not a file with one schematic', advice);
  }
  const builder = new MapBuilder({ keepAir: true });
  const reading = { builder, progress: new Progress({}), largestVolume: LIMITS.schematicVolume };
  return toSchematic(await readSingleFile(bytes, reading), reading);
}

/**
 * Reads a file of MCEdit, Sponge, Litematica or a structure block, with the air in its box. Rejects
 * with an `InvalidSchematicError` if the file cannot be read. `loadMap` also reads whole worlds.
 *
 * @example
 * ```ts
 * import { pasteSchematic } from 'arenakit';
 * import { loadSchematic } from 'arenakit/files';
 *
 * const castle = await loadSchematic('castle.schem');
 * pasteSchematic(mg.world('world'), castle, { x: 100, y: 60, z: 0 });
 * ```
 */
export async function loadSchematic(path: string | URL): Promise<Schematic> {
  try {
    return await readSchematic(pathOf(path));
  } catch (cause) {
    throw cannotRead(`the schematic ${String(path)}`, cause);
  }
}
