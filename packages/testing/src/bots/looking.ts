import type { Entity } from '@arenakit/core';
import { distance, readItemType } from '@arenakit/core/internal';
import type { HeadlessPlayer } from '@arenakit/headless';
import { entitiesByKind } from '@arenakit/headless/internal';

/** Returns the nearest mob, lit TNT, falling block or dropped item that has this type and tag. */
export function findNearest(
  { world, location }: HeadlessPlayer,
  tag: string,
  type: string,
  within: number,
): Entity | undefined {
  const wanted = readItemType(type);
  const { items } = world.entities;
  const { mobs, looseBlocks } = entitiesByKind(world);
  const box = [location, within, within, within] as const;
  const matches = [
    ...items.near(...box).filter(({ item }) => item.type === wanted),
    ...[...mobs.near(...box), ...looseBlocks.near(...box)].filter((it) => it.type === wanted),
  ];
  return matches
    .filter((entity) => entity.tag === tag && distance(location, entity.position) <= within)
    .sort((a, b) => distance(location, a.position) - distance(location, b.position))[0];
}
