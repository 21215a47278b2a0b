import type { Position } from '@arenakit/core';
import type { HeadlessWorld } from '@arenakit/headless';
import { entitiesByKind } from '@arenakit/headless/internal';
import type { Frame } from './state.js';

/** More markers than this would make each update too large. */
const MOST_MARKERS = 200;

const rounded = (value: number): number => Math.round(value * 100) / 100;

function markersOn(frame: Frame, entities: readonly { readonly position: Position }[]): Position[] {
  const isOnMap = ({ x, z }: Position): boolean =>
    x >= frame.x &&
    x < frame.x + frame.width * frame.step &&
    z >= frame.z &&
    z < frame.z + frame.depth * frame.step;
  return entities
    .filter(({ position }) => isOnMap(position))
    .slice(0, MOST_MARKERS)
    .map(({ position: { x, y, z } }) => ({ x: rounded(x), y: rounded(y), z: rounded(z) }));
}

/** Returns the positions of the projectiles, lit TNT and falling blocks that are over the map. */
export function projectileMarkers(world: HeadlessWorld, frame: Frame): Position[] {
  const entities = entitiesByKind(world);
  const all = [...entities.projectiles.all, ...entities.mobArrows.all, ...entities.looseBlocks.all];
  return markersOn(
    frame,
    all.filter(({ state }) => state === 'moving'),
  );
}

/** A floating text gets the same mark as a mob. */
export function mobMarkers(world: HeadlessWorld, frame: Frame): Position[] {
  const entities = entitiesByKind(world);
  return markersOn(frame, [...entities.mobs.all, ...entities.texts.all]);
}
