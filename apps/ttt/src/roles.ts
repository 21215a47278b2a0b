import type { MGPlayer, Round } from 'arenakit';

export type Role = 'innocent' | 'detective' | 'traitor';
export type Side = 'innocents' | 'traitors';

const PLAYERS_PER_TRAITOR = 4;
const PLAYERS_FOR_A_DETECTIVE = 4;

/**
 * Holds the secret roles of one play. They are not teams and not player state, so no other plugin
 * and no bot can read them.
 */
export class Roles {
  readonly #roles = new Map<MGPlayer, Role>();

  constructor({ alivePlayers, random }: Round) {
    const count = alivePlayers.length;
    const traitors = Math.max(1, Math.floor(count / PLAYERS_PER_TRAITOR));
    const special = Array<Role>(traitors).fill('traitor');
    if (count >= PLAYERS_FOR_A_DETECTIVE) special.push('detective');
    for (const player of random.shuffle(alivePlayers)) {
      this.#roles.set(player, special.pop() ?? 'innocent');
    }
  }

  /** Returns undefined for a player who has joined only to watch. */
  of(player: MGPlayer): Role | undefined {
    return this.#roles.get(player);
  }

  sideOf(player: MGPlayer): Side | undefined {
    const role = this.of(player);
    return role && (role === 'traitor' ? 'traitors' : 'innocents');
  }

  /** Returns the players of a side, including those who are dead or have left. */
  players(side: Side): MGPlayer[] {
    return [...this.#roles.keys()].filter((player) => this.sideOf(player) === side);
  }

  /** Returns the side that has won, or undefined while both sides have a living player. */
  lastSide(): Side | undefined {
    const isAlive = (player: MGPlayer): boolean => player.inRound && !player.spectating;
    if (!this.players('innocents').some(isAlive)) return 'traitors';
    return this.players('traitors').some(isAlive) ? undefined : 'innocents';
  }

  /** Everyone knows the detective, but only a traitor knows the traitors. */
  colorOf(player: MGPlayer, viewer: MGPlayer): 'blue' | 'red' | undefined {
    if (this.of(player) === 'detective') return 'blue';
    return this.of(player) === 'traitor' && this.of(viewer) === 'traitor' ? 'red' : undefined;
  }
}
