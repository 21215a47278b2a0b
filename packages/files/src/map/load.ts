import { AIR } from '@arenakit/core';
import { createGameMap } from '@arenakit/core/internal';
import { loadSchematic } from '../schematic/load.js';
import { MapBuilder } from './builder.js';
import { warningsOf, type LoadedMap } from './loaded-map.js';
import { packBlocks } from './pack.js';
import { Progress, type ProgressOptions } from './progress.js';

export type LoadMapOptions = ProgressOptions;

/** Reads a map. Rejects with an `InvalidSchematicError` if the map cannot be read. */
export async function loadMap(
  path: string | URL,
  options: LoadMapOptions = {},
): Promise<LoadedMap> {
  const progress = new Progress(options);
  const builder = new MapBuilder({ keepAir: false });
  const { width, height, length, offset, palette, blocks } = await loadSchematic(path);
  blocks.forEach((entry, index) => {
    const row = Math.floor(index / width);
    const position = { x: index % width, y: Math.floor(row / length), z: row % length };
    const { state, data } = palette[entry] ?? AIR;
    builder.setBlock(position, { state });
    if (data) builder.setData(position, data);
  });
  const { unknownBlocks, ...packed } = await packBlocks(builder, progress);
  const report = { unknownBlocks, dropped: {}, damagedChunks: [] };
  const box = { min: { x: 0, y: 0, z: 0 }, max: { x: width - 1, y: height - 1, z: length - 1 } };
  progress.finish();
  const warnings = warningsOf(report);
  return { ...createGameMap(packed), format: 'sponge', box, offset, ...report, warnings };
}
