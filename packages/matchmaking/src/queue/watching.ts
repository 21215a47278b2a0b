import type { FeatureContext, Player, Round } from '@arenakit/core';

/** Returns the round in which the player has a seat. A player who only watches has none. */
export function seatedRoundOf(engine: FeatureContext, player: Player): Round | undefined {
  const round = engine.memberOf(player)?.round;
  return round?.hasSeat(player) ? round : undefined;
}

/**
 * Takes the players who only watch out of their rounds, so that they can take a seat. Returns true
 * if any of them has left. That may have ended a round.
 */
export function stopWatching(engine: FeatureContext, players: readonly Player[]): boolean {
  const watchers = players.filter((player) => !seatedRoundOf(engine, player));
  return watchers.filter((player) => engine.memberOf(player)?.removeFromRound()).length > 0;
}
