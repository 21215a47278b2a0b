import type { HostPlayer, Position } from '@arenakit/core';
import type { Dimension } from '@minecraft/server';
import { locationOf, worldNameOf } from '../world/dimensions.js';
import type { EventContext } from './context.js';
import { blockIn, partnerOf } from './block-rules.js';

/** Tells the engine which blocks are there before they change. An after-event would be too late. */
export function noteOverwriting(
  { runtime, blockConverter }: EventContext,
  dimension: Dimension,
  positions: readonly (Position | undefined)[],
  player?: HostPlayer,
): void {
  for (const position of positions) {
    const block = position && blockIn(dimension, position);
    if (!position || !block) continue;
    runtime.listener?.overwriting(
      worldNameOf(dimension),
      position,
      blockConverter.read(block),
      player,
    );
  }
}

/** Listens for broken blocks and explosions. */
export function watchBlocks(context: EventContext): void {
  const { runtime, players, blockConverter, drops } = context;
  const { world, gate } = runtime;

  world.beforeEvents.playerBreakBlock.subscribe(
    gate.before(({ player: entity, block: target, dimension }) => {
      const player = players.of(entity);
      const position = { ...target.location };
      const block = blockConverter.read(target);
      const partner = partnerOf(position, block);
      if (!player || !runtime.listener?.mayBreak(player, { position, block, partner }))
        return false;
      noteOverwriting(context, dimension, [position, partner], player);
      const { x, y, z } = position;
      drops.expect({ world: worldNameOf(dimension), x: x + 0.5, y, z: z + 0.5 }, player);
      return true;
    }),
  );

  world.afterEvents.playerBreakBlock.subscribe(
    gate.after(({ player: entity, block: { location }, brokenBlockPermutation }) => {
      const player = players.of(entity);
      const block = { state: blockConverter.palette.stateOf(brokenBlockPermutation) };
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
        context,
        event.dimension,
        allowed.map(({ location }) => ({ ...location })),
      );
      event.setImpactedBlocks(allowed);
      return true;
    }),
  );
}
