import { createGameMap } from '@arenakit/core/internal';
import { basename } from 'node:path';
import { cannotRead } from '../schematic/errors.js';
import { RegionReader } from './anvil/region-reader.js';
import { isRegion } from './anvil/region.js';
import { findRegionFolder, readWorld } from './anvil/world.js';
import { MapBuilder } from './builder.js';
import { findSingleFile } from './find-single-file.js';
import { diskFile, pathOf, readWhole, withFileTree } from './file-tree.js';
import type { FileTree, TreeFile } from './file-tree.js';
import { readSingleFile } from './formats/single-file.js';
import { warningsOf, type LoadedMap } from './loaded-map.js';
import { packBlocks } from './pack.js';
import { Progress, type ProgressOptions } from './progress.js';
import type { FileFacts, Reading } from './reading.js';

export type LoadMapOptions = ProgressOptions;

async function readFile(file: TreeFile, name: string, reading: Reading): Promise<FileFacts> {
  const bytes = await readWhole(file);
  if (!isRegion(bytes)) return readSingleFile(bytes, reading);
  const reader = new RegionReader(reading);
  await reader.read({ bytes, name, readSibling: () => Promise.resolve(undefined) });
  return reader.finish();
}

/** A download is often a zip of one schematic and some pictures, so that is read too. */
function readTree(tree: FileTree, reading: Reading): Promise<FileFacts> {
  const folder = findRegionFolder(tree);
  if (folder !== undefined) return readWorld(tree, folder, reading);
  const [path, file] = findSingleFile(tree);
  return readFile(file, basename(path), reading);
}

async function readMap(path: string, progress: Progress): Promise<LoadedMap> {
  const builder = new MapBuilder({ keepAir: false });
  const reading = { builder, progress, largestVolume: Infinity };
  const { damagedChunks = [], ...facts } = await withFileTree(path, (tree) =>
    tree ? readTree(tree, reading) : readFile(diskFile(path), basename(path), reading),
  );
  const { unknownBlocks, ...blocks } = await packBlocks(builder, progress);
  const report = { unknownBlocks, dropped: Object.fromEntries(builder.dropped), damagedChunks };
  progress.finish();
  return Object.freeze({
    ...createGameMap(blocks),
    ...facts,
    ...report,
    warnings: warningsOf(report),
  });
}

/**
 * Reads a world folder, a zip of one, a region file, or a file of MCEdit, Sponge, Litematica or a
 * structure block. The content decides the format, and not the name. The event loop keeps running
 * meanwhile. Rejects with an `InvalidSchematicError` if the map cannot be read.
 *
 * @example
 * ```ts
 * import { loadMap } from 'arenakit/files';
 *
 * const castle = await loadMap('maps/castle.zip');
 * for (const warning of castle.warnings) console.warn(warning);
 * console.log(castle.blockCount, castle.getBlock(castle.bounds.min).state);
 * ```
 */
export async function loadMap(
  path: string | URL,
  options: LoadMapOptions = {},
): Promise<LoadedMap> {
  try {
    return await readMap(pathOf(path), new Progress(options));
  } catch (cause) {
    options.signal?.throwIfAborted();
    throw cannotRead(`the map ${String(path)}`, cause);
  }
}
