import { messageOf } from '@arenakit/base';
import { checkOnMap, type GamePlan } from '@arenakit/blueprint/internal';
import type { GameMap } from '@arenakit/core';
import { dirname, resolve } from 'node:path';
import { loadMap } from '../map/load.js';
import type { FileReport } from '../reading/report.js';
import type { Node } from '../yaml/node.js';
import { lineOf } from '../yaml/plain.js';

/** Loads the map that a checked blueprint names, if it names one. The path starts at its folder. */
export async function loadMapOfBlueprint(
  blueprint: unknown,
  tree: Node,
  report: FileReport,
): Promise<GameMap | undefined> {
  const game = blueprint as GamePlan | undefined;
  if (report.failed || game?.arena?.map === undefined) return undefined;
  const line = lineOf(tree, ['arena', 'map']);
  try {
    const map = await loadMap(resolve(dirname(report.file), game.arena.map));
    for (const warning of map.warnings) report.warn(line, warning);
    for (const { path, message } of checkOnMap(game, map))
      report.error(lineOf(tree, path), message);
    return map;
  } catch (error) {
    return report.error(line, messageOf(error));
  }
}
