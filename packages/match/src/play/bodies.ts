import { Stage, type Feature, type MGPlayer, type Player } from '@arenakit/core';
import { onPlayBegin } from './timing.js';

/** A player's body as it was when they left a play. */
export type LeftBody = Pick<Player, 'health' | 'food' | 'inventory' | 'effects'>;

export interface Bodies {
  /** Returns the body that a player left this play with, if they were in play and are back. */
  leftWith(player: MGPlayer): LeftBody | undefined;
}

/**
 * Gives everyone full health when play begins. A player who leaves and joins again gets the health
 * that they left with. `kits` and `lives` use this feature.
 */
export const bodies: Feature<Bodies> = {
  name: 'play-bodies',
  shared: true,
  install: (engine) => (mg) => {
    const left = new WeakMap<MGPlayer, LeftBody>();
    const leftWith = ({ previous }: MGPlayer): LeftBody | undefined =>
      previous && left.get(previous);

    function refresh(player: MGPlayer): void {
      if (player.inRound && !engine.host.legacyRules) player.refresh();
    }
    function remember({ player }: { player: MGPlayer }): void {
      const { round, spectating, body } = player;
      if (round.phase !== Stage.PLAYING || spectating || body.dead) return void left.delete(player);
      const { health, food, inventory, effects } = body;
      left.set(player, { health, food, inventory: [...inventory], effects: [...effects] });
    }
    function restoreHealth({ player }: { player: MGPlayer }): void {
      const before = leftWith(player);
      if (!before || !player.inRound || player.spectating) return;
      player.body.setHealth(Math.min(before.health, player.maxHealth));
      player.body.setFood(before.food);
    }

    onPlayBegin(mg, (round) => round.alivePlayers.forEach(refresh));
    // These run after the game's own listeners, which may take an item or raise the maximum health.
    mg.on('player:leave', remember, -Infinity);
    mg.on('player:joined', restoreHealth, -Infinity);
    return { leftWith };
  },
};
