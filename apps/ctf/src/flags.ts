import type { Arena, GameTypes, MGPlayer, Position, Round, Scope } from 'arenakit';
import { distance } from 'arenakit/ui';

declare module 'arenakit' {
  interface CustomEvents {
    'flag:taken': { round: Round; player: MGPlayer };
    'flag:lost': { round: Round; player: MGPlayer };
    'flag:captured': { round: Round; player: MGPlayer };
  }
}

/** A carrier always has the other team's flag. */
export type Ctf = GameTypes & { playerState: { carrying: boolean } };

const REACH = 1.5;
const OFF_HAND = 40;

export const rivalOf = (team: string): string => (team === 'red' ? 'blue' : 'red');

/** In any arena, the first spawn is where the red flag stands, and the second the blue. */
export const standOf = ({ spawns }: Arena, team: string): Position | undefined =>
  spawns[team === 'red' ? 0 : 1];

/** Who has this team's flag. */
export const thiefOf = (round: Round<Ctf>, team: string): MGPlayer<Ctf> | undefined =>
  round.players.find((player) => player.state.carrying && player.team !== team);

/** Walk up to their flag to take it, and to your own, while that is at home, to score. */
export function playFlags(round: Round<Ctf>, stage: Scope<Ctf>): void {
  function showFlags(): void {
    for (const team of ['red', 'blue']) {
      const stand = standOf(round.arena, team);
      if (stand) round.world.setBlock(stand, thiefOf(round, team) ? 'air' : `${team}_banner`);
    }
  }

  function announce(what: 'taken' | 'lost' | 'captured', player: MGPlayer<Ctf>): void {
    const carrying = what === 'taken';
    player.update((draft) => (draft.carrying = carrying));
    player.body.setSlot(OFF_HAND, carrying ? `${rivalOf(player.team ?? '')}_banner` : null);
    showFlags();
    round.emit(`flag:${what}`, { round, player });
  }

  function touchesFlag(player: MGPlayer<Ctf>, team: string): boolean {
    const stand = standOf(round.arena, team);
    return !!stand && !thiefOf(round, team) && distance(player.location, stand) <= REACH;
  }

  showFlags();
  stage.repeat(0.1, () => {
    for (const player of round.alivePlayers) {
      const { team, away, state } = player;
      if (team === undefined || away) continue;
      if (state.carrying && touchesFlag(player, team)) announce('captured', player);
      else if (touchesFlag(player, rivalOf(team))) announce('taken', player);
    }
  });
  for (const mishap of ['player:died', 'player:dropped', 'player:leave'] as const) {
    stage.on(mishap, ({ player }) => player.state.carrying && announce('lost', player));
  }
}
