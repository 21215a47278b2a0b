import { blockKey, contains, type GameMap, type Spot } from '@arenakit/core';
import { templateBounds } from '@arenakit/core/internal';
import type { GamePlan } from './format.js';

interface MapProblem {
  readonly path: readonly (string | number)[];
  readonly message: string;
}

/** Returns the spawns that are outside the map. Only the map knows the bounds of such an arena. */
export function checkOnMap({ arena, teams }: GamePlan, map: GameMap): MapProblem[] {
  const bounds = templateBounds(map);
  const corners = `${blockKey(bounds.min)} to ${blockKey(bounds.max)}`;
  const check = (spawns: readonly Spot[], ...owner: string[]): MapProblem[] =>
    spawns.flatMap((spawn, index) => {
      const message = `The spawn at ${blockKey(spawn)} is outside the map, which goes from ${corners}.`;
      return contains(bounds, spawn) ? [] : { path: [...owner, 'spawns', index], message };
    });
  return [
    ...check(arena?.spawns ?? [], 'arena'),
    ...Object.entries(teams).flatMap(([id, { spawns }]) => check(spawns, 'teams', id)),
  ];
}
