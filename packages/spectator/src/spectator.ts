import type { Feature, FeatureContext, MGPlayer, Round } from '@arenakit/core';
import { FollowTracker } from './follow-tracker.js';

/** Following. `player.setSpectating` is what makes a spectator. */
export interface Spectating {
  /** Lasts until the spectator moves by themselves, or the target is out or disconnects. */
  follow(spectator: MGPlayer, target: MGPlayer): void;
  unfollow(spectator: MGPlayer): void;
  /** Whom they are following now. */
  targetOf(spectator: MGPlayer): MGPlayer | undefined;
}

/** Before any plugin's listener, so that those find the player as a spectator already. */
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

/** A round's spectators see each other, and nobody else sees them. */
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

/** Makes spectators fly, unseen. The engine itself keeps them from affecting anything. */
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
