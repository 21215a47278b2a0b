import type { Arena } from 'arenakit';

export const TEAMS = ['red', 'blue', 'green', 'yellow'] as const;
export type TeamId = (typeof TEAMS)[number];

/** A position without a world, so that it also holds in a copy of the arena. */
export type Point = Record<'x' | 'y' | 'z', number>;

/** The places on one team's island. Shopkeepers stand at `items` and `upgrades`. */
export type Base = Record<'generator' | 'items' | 'upgrades', Point> & { bed: [Point, Point] };

/** Every arena of this game has a layout in its data, under the key `layout`. */
export type Layout = Record<'diamonds' | 'emeralds', Point[]> & { bases: Record<TeamId, Base> };

export function layoutOf({ id, data }: Arena): Layout {
  if (data.layout) return data.layout as Layout;
  throw new Error(
    `The arena "${id}" has no beds or generators. Call setData('layout', ...) on it.`,
  );
}
