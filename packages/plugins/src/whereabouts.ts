import type { Minigame, Player, Stage } from '@arenakit/core';

/** Says where a player is. It is a copy, so it cannot be used to change another plugin's game. */
export interface Whereabouts {
  /** The plugin's name. */
  readonly game: string;
  readonly arena: string;
  readonly phase: Stage;
  readonly spectating: boolean;
}

export function whereaboutsOf(
  player: Player | string,
  games: Iterable<Minigame>,
): Whereabouts | undefined {
  for (const mg of games) {
    const member = mg.getMGPlayer(player);
    if (!member) continue;
    const { round, spectating } = member;
    return Object.freeze({ game: mg.name, arena: round.arena.id, phase: round.phase, spectating });
  }
  return undefined;
}
