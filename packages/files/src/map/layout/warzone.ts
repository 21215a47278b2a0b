import { isPlainObject } from '@arenakit/base';
import type { Spot } from '@arenakit/core';
import { facing, floorOfBox, MOST_SPAWNS, spotOf, turned } from './coordinates.js';
import type { WrittenLayout } from './written-layout.js';

type Fields = Record<string, unknown>;

const objectsIn = (list: unknown): Fields[] =>
  Array.isArray(list) ? list.filter(isPlainObject) : [];

const textOrNothing = (value: unknown): string | undefined =>
  typeof value === 'string' ? value : undefined;

/** A spawn has `coords`, or `x`, `y` and `z`, or a region, which may be given by its id. */
function placeOf(spawn: Fields, regions: ReadonlyMap<unknown, Fields>): Spot | undefined {
  const region = isPlainObject(spawn.region) ? spawn.region : regions.get(spawn.region ?? '');
  if (region) return floorOfBox(region.min, region.max) ?? spotOf(region.base ?? region.center);
  return spotOf(spawn.coords ?? [spawn.x, spawn.y, spawn.z].join());
}

/** Reads the `map.json` of Warzone's TGM plugin. */
export function readWarzoneLayout(source: string): WrittenLayout {
  const map: unknown = JSON.parse(source);
  if (!isPlainObject(map)) throw new Error('it is not a JSON object');
  const regions = new Map(objectsIn(map.regions).map((region) => [region.id, region]));
  return {
    teams: objectsIn(map.teams).map(({ id, name, color }) => ({
      id: textOrNothing(id) ?? textOrNothing(name) ?? '',
      name: textOrNothing(name),
      color: textOrNothing(color),
    })),
    spawns: objectsIn(map.spawns).flatMap((spawn) => {
      const place = placeOf(spawn, regions);
      const spots = place ? [facing(turned(place, spawn), spotOf(spawn['face-coordinates']))] : [];
      const teams: unknown[] = [spawn.teams].flat().slice(0, MOST_SPAWNS);
      return teams.map((team) => ({ team: textOrNothing(team), spots }));
    }),
  };
}
