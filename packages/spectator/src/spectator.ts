import type { Feature, FeatureContext, MGPlayer, Round } from '@arenakit/core';
import { FollowTracker } from './follow-tracker.js';

/** Lets spectators follow players. To make a player a spectator, call `player.setSpectating`. */
export interface Spectating {
  /**
   * Makes a spectator move with the target. This lasts until the spectator moves away, or until the
   * target is out or disconnects.
   */
  follow(spectator: MGPlayer, target: MGPlayer): void;
  unfollow(spectator: MGPlayer): void;
  /** Returns the player whom the spectator is following now. */
  targetOf(spectator: MGPlayer): MGPlayer | undefined;
}

/**
 * The feature listens before the plugins do, so that they find the player fully set up as a
 * spectator.
 */
const FIRST = Infinity;

function setMode({ host }: FeatureContext, player: MGPlayer): void {
  const { config } = player.round;
  const body = host.getPlayer(player.id);
  if (!player.spectating) {
    body?.setGameMode(config.get('gameMode'));
  } else if (config.get('vanillaSpectating')) {
    body?.setGameMode('spectator');
  } else {
    body?.setGameMode('adventure');
    body?.setFlight(config.get('spectatorFlight'));
  }
}

/** Hides a round's spectators from everyone except each other. */
function updateVisibility(engine: FeatureContext, round: Round, changed: MGPlayer): void {
  const { host, visibility } = engine;
  engine.supports('hiding', 'Hiding spectators from other players');
  const audience = new Set(round.spectators.map(({ id }) => id));
  const concealment = { audience, listed: round.config.get('spectatorsInTabList') };
  for (const id of new Set([changed.id, ...audience])) {
    const body = host.getPlayer(id);
    if (body) visibility.conceal(body, round, audience.has(id) ? concealment : undefined);
  }
}

/**
 * Lets spectators fly, and hides them from other players. The engine itself stops spectators from
 * affecting anything.
 *
 * @example
 * ```ts
 * import { spectator } from 'arenakit';
 *
 * // A player who dies watches their killer.
 * mg.on('player:died', ({ player, killer }) => {
 *   player.setSpectating(true);
 *   if (killer && !killer.spectating && !killer.away) mg.use(spectator).follow(player, killer);
 * });
 * ```
 */
export const spectator: Feature<Spectating> = {
  name: 'spectator',
  shared: true,
  install: (engine) => (mg) => {
    const following = new FollowTracker();
    const changedWhileAway = new WeakSet<MGPlayer>();

    mg.on(
      'player:spectating',
      ({ round, player }) => {
        if (player.away) changedWhileAway.add(player);
        setMode(engine, player);
        updateVisibility(engine, round, player);
      },
      FIRST,
    );

    mg.on('player:dropped', ({ player }) => following.stop(player), FIRST);

    mg.on(
      'player:rejoined',
      ({ round, player }) => {
        if (changedWhileAway.delete(player) || player.spectating) setMode(engine, player);
        if (player.spectating) updateVisibility(engine, round, player);
      },
      FIRST,
    );

    mg.on(
      'player:left',
      ({ round, player }) => {
        following.stop(player);
        if (player.spectating) updateVisibility(engine, round, player);
      },
      FIRST,
    );

    mg.on('spectator:follow', ({ player, target }) => following.start(player, target), FIRST);

    return {
      follow: (follower, target) => following.start(follower, target),
      unfollow: (follower) => following.stop(follower),
      targetOf: (follower) => following.targetOf(follower),
    };
  },
};
