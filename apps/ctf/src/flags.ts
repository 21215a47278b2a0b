import type { Arena, GameTypes, MGPlayer, Position, Round, Scope } from 'arenakit';
import { distance } from 'arenakit/ui';

declare module 'arenakit' {
  interface CustomEvents {
    'flag:taken': { round: Round; player: MGPlayer };
    'flag:lost': { round: Round; player: MGPlayer };
    'flag:captured': { round: Round; player: MGPlayer };
  }
}

/** The types of this game. A player who is `carrying` always has the other team's flag. */
export type Ctf = GameTypes & { playerState: { carrying: boolean } };

const REACH = 1.5;
const OFF_HAND = 40;

export const otherTeam = (team: string): string => (team === 'red' ? 'blue' : 'red');

/**
 * Returns where a team's flag stands. In every arena, the red flag is at the first spawn and the
 * blue flag is at the second.
 */
export const flagPosition = ({ spawns }: Arena, team: string): Position | undefined =>
  spawns[team === 'red' ? 0 : 1];

/** Returns the opponent who is carrying this team's flag, if there is one. */
export const thiefOf = (round: Round<Ctf>, team: string): MGPlayer<Ctf> | undefined =>
  round.players.find((player) => player.state.carrying && player.team !== team);

/**
 * Runs the rules of the flags. A player takes the other team's flag by walking up to it. The player
 * scores by carrying it to their own flag, which must be at home.
 */
export function playFlags(round: Round<Ctf>, stage: Scope<Ctf>): void {
  function showFlags(): void {
    for (const team of ['red', 'blue']) {
      const position = flagPosition(round.arena, team);
      if (position) round.world.setBlock(position, thiefOf(round, team) ? 'air' : `${team}_banner`);
    }
  }

  function announce(what: 'taken' | 'lost' | 'captured', player: MGPlayer<Ctf>): void {
    const carrying = what === 'taken';
    player.update((draft) => (draft.carrying = carrying));
    player.body.setSlot(OFF_HAND, carrying ? `${otherTeam(player.team ?? '')}_banner` : null);
    showFlags();
    round.emit(`flag:${what}`, { round, player });
  }

  function touchesFlag(player: MGPlayer<Ctf>, team: string): boolean {
    const position = flagPosition(round.arena, team);
    return !!position && !thiefOf(round, team) && distance(player.location, position) <= REACH;
  }

  showFlags();
  stage.repeat(0.1, () => {
    for (const player of round.alivePlayers) {
      const { team, away, state } = player;
      if (team === undefined || away) continue;
      if (state.carrying && touchesFlag(player, team)) announce('captured', player);
      else if (touchesFlag(player, otherTeam(team))) announce('taken', player);
    }
  });
  for (const eventName of ['player:died', 'player:dropped', 'player:leave'] as const) {
    stage.on(eventName, ({ player }) => player.state.carrying && announce('lost', player));
  }
}
