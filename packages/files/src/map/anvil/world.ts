import type { Spot } from '@arenakit/core';
import { posix } from 'node:path';
import { listPaths, otherFormat, tooLarge } from '../../schematic/errors.js';
import { depthOf, readWhole, sizeWithinLimit, type FileTree, type TreeFile } from '../file-tree.js';
import { LIMITS, MEBIBYTE } from '../limits.js';
import { parseNbtFile } from '../nbt/file.js';
import { asCompound, asInteger, asList } from '../nbt/tags.js';
import type { FileFacts, Reading } from '../reading.js';
import { REGION_NAME, RegionReader } from './region-reader.js';

/** These folders have region files too, but not with the blocks of the overworld. */
const OTHER_REGIONS = /(^|\/)(poi|entities)$/;
const OTHER_DIMENSION = /(^|\/)(DIM-?\d+|dimensions\/(?!minecraft\/overworld\/).*)\/region$/;
/** Minecraft 26.1 moved the overworld into a folder like those of the other dimensions. */
const INSIDE_WORLD = /(^|\/)((DIM-?\d+|dimensions\/[^/]+\/[^/]+)\/)?region$/;

const isRegionPath = (path: string): boolean => REGION_NAME.test(posix.basename(path));
const worldOf = (folder: string): string => folder.replace(INSIDE_WORLD, '') || '.';

/** Returns the folder with the world's region files, or undefined if the tree has no world. */
export function findRegionFolder(tree: FileTree): string | undefined {
  const paths = [...tree.keys()].filter(isRegionPath);
  const all = [...new Set(paths.map((path) => posix.dirname(path)))];
  const withBlocks = all.filter((folder) => !OTHER_REGIONS.test(folder));
  const overworlds = withBlocks.filter((folder) => !OTHER_DIMENSION.test(folder));
  // A map that was built in the Nether or the End may have no overworld at all.
  const folders = overworlds.length > 0 ? overworlds : withBlocks;
  const depth = (folder: string): number => depthOf(posix.join(worldOf(folder), 'level.dat'));
  const least = folders.reduce((found, folder) => Math.min(found, depth(folder)), Infinity);
  const nearest = folders.filter((folder) => depth(folder) === least).sort();
  if (nearest.length <= 1) return nearest[0];
  throw otherFormat(`several worlds (${listPaths(nearest)})`, 'Use the folder of one of them');
}

/** Minecraft 1.21.9 replaced `SpawnX` and the tags beside it with `spawn`. */
async function readSpawn(level: TreeFile): Promise<Spot | undefined> {
  const data = asCompound((await parseNbtFile(await readWhole(level))).Data);
  const { pos = [data.SpawnX, data.SpawnY, data.SpawnZ], yaw } = asCompound(data.spawn);
  const [x, y, z] = asList(pos).map(asInteger);
  if (x === undefined || y === undefined || z === undefined) return undefined;
  const angle = Number(yaw ?? data.SpawnAngle);
  return {
    x: x + 0.5,
    y,
    z: z + 0.5,
    ...(Number.isFinite(angle) && angle !== 0 && { yaw: angle }),
  };
}

/** Returns the region files with their sizes. It refuses a large world before any file is read. */
async function listRegions(
  tree: FileTree,
  folders: readonly string[],
): Promise<{ path: string; file: TreeFile; size: number }[]> {
  const regions = [];
  let total = 0;
  for (const [path, file] of tree) {
    if (!isRegionPath(path) || !folders.includes(posix.dirname(path))) continue;
    const size = await sizeWithinLimit(file, path);
    regions.push({ path, file, size });
    total += size;
  }
  if (total > LIMITS.worldBytes) {
    throw tooLarge(`its region files are over ${LIMITS.worldBytes / MEBIBYTE} MiB`);
  }
  return regions.sort((a, b) => (a.path < b.path ? -1 : 1));
}

export async function readWorld(
  tree: FileTree,
  folder: string,
  reading: Reading,
): Promise<FileFacts> {
  const regions = await listRegions(tree, [folder, posix.join(folder, '../entities')]);
  const total = regions.reduce((sum, { size }) => sum + size, 0);
  const reader = new RegionReader(reading);
  let before = 0;
  for (const { path, file, size } of regions) {
    const { dir, base: name } = posix.parse(path);
    const readSibling = async (other: string): Promise<Buffer | undefined> => {
      const sibling = tree.get(posix.join(dir, other));
      return sibling && readWhole(sibling, other);
    };
    const hasOnlyEntities = posix.dirname(path) !== folder;
    const region = { name, bytes: await file.read(), readSibling, hasOnlyEntities };
    await reader.read(region, (done) => (before + done * size) / total);
    before += size;
  }
  const level = tree.get(posix.join(worldOf(folder), 'level.dat'));
  const spawn = await (level && readSpawn(level))?.catch(() => {
    reading.builder.drop('spawn in a damaged level.dat');
  });
  return { ...(await reader.finish()), ...(spawn && { spawn }) };
}
