import { messageOf } from '@arenakit/base';
import { readdirSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { MAP_FILE } from '../map/folder.js';
import { loadMapLayout } from '../map/layout/load.js';
import { loadMap } from '../map/load.js';
import { isFolder } from '../reading/disk.js';
import type { FileReport } from '../reading/report.js';

const TEXT_FILE = /\.(ya?ml|json|properties|csv|txt|md|xml)$/i;
/** The first bytes of a zip, of gzip, and of NBT that is not compressed. */
const BINARY_START = /^(504b|1f8b|0a00)/;

function hasRegionFiles(folder: string): boolean {
  const regions = join(folder, 'region');
  try {
    return readdirSync(regions).some((name) => name.endsWith('.mca'));
  } catch {
    return false;
  }
}

/** A search finds world folders anywhere. It finds other maps only in a folder named `maps`. */
export function isFoundAsMap(path: string): boolean {
  if (isFolder(path)) return hasRegionFiles(path);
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

/** Reports why a map or a schematic was rejected. The report names the file already. */
export function reportUnreadable(error: unknown, report: FileReport): undefined {
  const reason = messageOf((error as Error).cause ?? error);
  const sentence = reason.charAt(0).toUpperCase() + reason.slice(1);
  return report.error(undefined, sentence.replace(/\.?$/, '.'));
}

/** Checks a map with its `map.xml` or `map.json`, and returns the facts about it as JSON. */
export async function checkMap(report: FileReport): Promise<unknown> {
  const map = await loadMap(report.file).catch((error: unknown) => reportUnreadable(error, report));
  if (!map) return undefined;
  const { warnings, ...layout } = await loadMapLayout(report.file);
  for (const warning of [...map.warnings, ...warnings]) report.warn(undefined, warning);
  const { format, bounds, blockCount, spawn, unknownBlocks, dropped, damagedChunks } = map;
  return { format, bounds, blockCount, spawn, unknownBlocks, dropped, damagedChunks, ...layout };
}
