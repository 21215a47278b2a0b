import type { HostPlayer, Position } from '@arenakit/core';
import type { Dimension } from '@minecraft/server';
import { locationOf, worldNameOf } from '../world/dimensions.js';
import type { Scene } from './scene.js';
import { blockIn, partnerOf } from './shapes.js';

/** Tells the engine what is there now, which an after-event would no longer know. */
export function noteOverwriting(
  { runtime, contents }: Scene,
  dimension: Dimension,
  positions: readonly (Position | undefined)[],
  player?: HostPlayer,
): void {
  for (const position of positions) {
    const block = position && blockIn(dimension, position);
    if (!position || !block) continue;
    runtime.listener?.overwriting(worldNameOf(dimension), position, contents.read(block), player);
  }
}

/** Breaking, and explosions. */
export function watchBlocks(scene: Scene): void {
  const { runtime, roster, contents, drops } = scene;
  const { world, gate } = runtime;

  world.beforeEvents.playerBreakBlock.subscribe(
    gate.before(({ player: entity, block: target, dimension }) => {
      const player = roster.of(entity);
      const position = { ...target.location };
      const block = contents.read(target);
      const partner = partnerOf(position, block);
      if (!player || !runtime.listener?.mayBreak(player, { position, block, partner }))
        return false;
      noteOverwriting(scene, dimension, [position, partner], player);
      const { x, y, z } = position;
      drops.expect({ world: worldNameOf(dimension), x: x + 0.5, y, z: z + 0.5 }, player);
      return true;
    }),
  );

  world.afterEvents.playerBreakBlock.subscribe(
    gate.after(({ player: entity, block: { location }, brokenBlockPermutation }) => {
      const player = roster.of(entity);
      const block = { state: contents.palette.stateOf(brokenBlockPermutation) };
      if (player) runtime.listener?.broke(player, { position: { ...location }, block });
    }),
  );

  world.beforeEvents.explosion.subscribe(
    gate.before((event) => {
      const { listener } = runtime;
      const source = event.source?.isValid ? { ...event.source.location } : undefined;
      const allowed = event
        .getImpactedBlocks()
        .filter((block) =>
          listener?.mayChange({ cause: 'explosion', location: locationOf(block), source }),
        );
      noteOverwriting(
        scene,
        event.dimension,
        allowed.map(({ location }) => ({ ...location })),
      );
      event.setImpactedBlocks(allowed);
      return true;
    }),
  );
}
