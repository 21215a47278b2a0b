import { messageOf } from '@arenakit/base';
import { readdirSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { MAP_FILE } from '../map/file-names.js';
import { loadMapLayout } from '../map/layout/load.js';
import { loadMap } from '../map/load.js';
import { isFolder } from '../reading/disk.js';
import type { FileReport } from '../reading/report.js';
import { loadSchematic } from '../schematic/load.js';

const TEXT_FILE = /\.(ya?ml|json|properties|csv|txt|md|xml)$/i;
/** The first bytes of a zip, of gzip, and of NBT that is not compressed. */
const BINARY_START = /^(504b|1f8b|0a00)/;

/** Minecraft 26.1 moved the region files of a world to the second of these. */
const REGION_FOLDERS = ['region', 'dimensions/minecraft/overworld/region'];

function hasRegionFiles(folder: string): boolean {
  try {
    return readdirSync(folder).some((name) => name.endsWith('.mca'));
  } catch {
    return false;
  }
}

/** A search finds world folders anywhere. It finds other maps only in a folder named `maps`. */
export function isFoundAsMap(path: string): boolean {
  if (isFolder(path)) return REGION_FOLDERS.some((name) => hasRegionFiles(join(path, name)));
  return basename(dirname(resolve(path))) === 'maps' && MAP_FILE.test(path);
}

/** Detects a map in a file that was named directly. */
export async function resemblesMap(path: string): Promise<boolean> {
  if (!statSync(path).isFile() || TEXT_FILE.test(path)) return false;
  if (MAP_FILE.test(path)) return true;
  const file = await open(path).catch(() => undefined);
  try {
    const start = await file?.read(Buffer.alloc(2), 0, 2, 0);
    return BINARY_START.test(start?.buffer.toString('hex') ?? '');
  } finally {
    await file?.close();
  }
}

/** Returns why a map or a schematic was rejected, without the name of the file. */
function reasonOf(error: unknown): string {
  const reason = messageOf((error as Error).cause ?? error);
  const sentence = reason.charAt(0).toUpperCase() + reason.slice(1);
  return sentence.replace(/\.?$/, '.');
}

/** Checks a map with its `map.xml` or `map.json`, and returns the facts about it as JSON. */
export async function checkMap(report: FileReport): Promise<unknown> {
  const map = await loadMap(report.file).catch((error: unknown) =>
    report.error(undefined, reasonOf(error)),
  );
  if (!map) return undefined;
  const { warnings, ...layout } = await loadMapLayout(report.file);
  for (const warning of [...map.warnings, ...warnings]) report.warn(undefined, warning);
  const { format, bounds, blockCount: blocks, spawn, unknownBlocks, dropped, damagedChunks } = map;
  return { format, bounds, blocks, spawn, unknownBlocks, dropped, damagedChunks, ...layout };
}

/** Checks a schematic. A file that only `loadMap` reads, such as a very large one, only warns. */
export async function checkSchematic(report: FileReport): Promise<unknown> {
  // A box of air is a valid schematic, although it is not a map.
  const map = await loadMap(report.file).catch(() => undefined);
  for (const warning of map?.warnings ?? []) report.warn(undefined, warning);
  try {
    const { blocks, palette, ...outline } = await loadSchematic(report.file);
    const solid = palette.map(({ state }) => state !== 'minecraft:air');
    return { ...outline, blocks: blocks.reduce((sum, index) => sum + Number(solid[index]), 0) };
  } catch (error) {
    if (!map) return report.error(undefined, reasonOf(error));
    report.warn(
      undefined,
      `This works in the folder maps, but not as a schematic. ${reasonOf(error)}`,
    );
    return { format: map.format, bounds: map.bounds, blocks: map.blockCount };
  }
}
