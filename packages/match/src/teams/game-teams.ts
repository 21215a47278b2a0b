import { groupBy } from '@arenakit/base';
import {
  carried,
  type GameTypes,
  type MGPlayer,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import { listings, parties } from '@arenakit/matchmaking';
import { perPlay } from '../play/timing.js';
import { requireById } from '../play/options.js';
import { balance, type Group } from './balance.js';
import type { Team } from './team.js';

/**
 * Holds a game's teams. Players are assigned to teams when play begins. From then on, `player.team`
 * is the id of the player's team.
 */
export class Teams<Id extends string = string> {
  readonly all: readonly Team<Id>[];
  readonly #mg: Minigame;
  readonly #preferences = new WeakMap<Player, Team<Id>>();
  /** How many spawns each team has used. */
  readonly #spawnCounts: (round: Round) => Map<Team<Id>, number>;
  readonly #onPreference: (player: Player) => void;

  /** @internal */
  constructor(mg: Minigame, all: readonly Team<Id>[], onPreference: (player: Player) => void) {
    this.all = Object.freeze(all);
    this.#mg = mg;
    this.#spawnCounts = perPlay(mg, () => new Map<Team<Id>, number>());
    this.#onPreference = onPreference;
    mg.use(carried).define<string>('arenakit.team', {
      save: (player) => this.#preferences.get(player)?.id,
      load: (player, id) => this.#preferences.set(player, this.get(id as Id)),
    });
  }

  get(id: Id): Team<Id> {
    return requireById(this.#mg, 'team', this.all, id);
  }

  /**
   * Returns the player's team. Returns undefined before play, and for a player who only watches.
   */
  of(player: MGPlayer): Team<Id> | undefined {
    return this.all.find(({ id }) => id === player.team);
  }

  /** Returns a team's players, including those who are out or are waiting to respawn. */
  members<G extends GameTypes>(round: Round<G>, id: Id): MGPlayer<G>[];
  /** Takes an id such as `player.team`. Returns no players for undefined. */
  members<G extends GameTypes, Given extends string>(
    round: Round<G>,
    id: (string extends Given ? Given : Id) | undefined,
  ): MGPlayer<G>[];
  members<G extends GameTypes>(round: Round<G>, id: string | undefined): MGPlayer<G>[] {
    if (id === undefined) return [];
    const team = this.get(id as Id);
    return round.players.filter((player) => player.team === team.id);
  }

  /**
   * Sets the team that the player prefers the next time that teams are assigned. The player gets
   * that team if it does not make the teams less even. Pass undefined to clear the preference.
   */
  prefer(player: Player, id: Id | undefined): void {
    if (id === undefined) this.#preferences.delete(player);
    else this.#preferences.set(player, this.get(id));
    this.#onPreference(player);
  }

  preferenceOf(player: Player): Team<Id> | undefined {
    return this.#preferences.get(player);
  }

  /** Moves the player to their team's next spawn. */
  spawn(player: MGPlayer): void {
    player.spawnIn(this.takeSpawn(player));
  }

  /** @internal Returns the index of the next spawn of the player's team, if they have a team. */
  takeSpawn(player: MGPlayer): number | undefined {
    const team = this.of(player);
    if (!team) return undefined;
    const counts = this.#spawnCounts(player.round);
    const count = counts.get(team) ?? 0;
    counts.set(team, count + 1);
    const spawns = team.spawnsIn(player.round.arena);
    return spawns[count % spawns.length];
  }

  /** @internal The number of players that all the teams can hold together. */
  get capacity(): number {
    return this.all.reduce((sum, { size }) => sum + size, 0);
  }

  /** @internal Returns whether the players who are not away would be in more than one team. */
  hasOpponents(round: Round): boolean {
    const groups = this.#groupsIn(round);
    const largest = Math.max(...this.all.map(({ size }) => size));
    return groups.length > 1 || groups.some(({ members }) => members.length > largest);
  }

  /** @internal */
  assignAll(round: Round): void {
    for (const extra of round.alivePlayers.slice(this.capacity)) extra.setSpectating(true);
    const limits = this.all.map(({ size }) => size);
    const membersByTeam = balance(this.#groupsIn(round), limits, round.random);
    for (const [index, team] of this.all.entries()) {
      for (const player of membersByTeam[index] ?? []) this.#assign(player, team);
    }
    // The players who are away come last, so that those who are here are on both sides.
    for (const player of round.alivePlayers) if (player.away) this.assignLatecomer(player);
  }

  /**
   * @internal Puts a player who enters late into their party's team, or else into the smallest
   * team. A player who comes back can enter only their earlier team. Returns false if there is no
   * room.
   */
  assignLatecomer(player: MGPlayer): boolean {
    const groupKey = this.#groupKeyOf(player);
    const earlierTeam = player.previous && this.of(player.previous);
    const [best] = (earlierTeam ? [earlierTeam] : this.all)
      .map((team) => ({ team, members: this.members(player.round, team.id) }))
      .filter(({ team, members }) => members.length < team.size)
      .map(({ team, members }) => {
        const preferenceBonus = this.#preferences.get(player.body) === team ? 0.5 : 0;
        const together = members.some((other) => this.#groupKeyOf(other) === groupKey);
        return { team, cost: together ? -1 : members.length - preferenceBonus };
      })
      .sort((a, b) => a.cost - b.cost);
    if (best) this.#assign(player, best.team);
    return best !== undefined;
  }

  #assign(player: MGPlayer, team: Team<Id>): void {
    this.#preferences.delete(player.body);
    player.setTeam(team.id);
    if (player.prefix === '') player.setPrefix(`<${team.color}>■</${team.color}> `);
  }

  /** Returns a value that is the same for all players who belong together, such as a party. */
  #groupKeyOf(player: MGPlayer): unknown {
    const entrant = this.#mg.use(listings).bookingOf(player.round)?.get(player.id);
    return entrant ?? this.#mg.use(parties).of(player) ?? player;
  }

  #groupsIn(round: Round): Group<MGPlayer>[] {
    const seated = round.alivePlayers.slice(0, this.capacity);
    const players = seated.filter(({ away }) => !away);
    const preferenceOf = ({ body }: MGPlayer): Team<Id> | undefined => this.#preferences.get(body);
    const booked = this.#mg.use(listings).bookingOf(round) !== undefined;
    const together = groupBy(players, (player) => this.#groupKeyOf(player));
    // A party that fills the whole round is split, because no opponent could ever join.
    const alone =
      round.freeSeats === 0 && new Set(seated.map((it) => this.#groupKeyOf(it))).size === 1;
    return (alone ? players.map((player) => [player]) : together).flatMap((party) => {
      const groupPreference = party.map(preferenceOf).find(Boolean);
      const wanted = (player: MGPlayer): Team<Id> | undefined =>
        booked ? groupPreference : (preferenceOf(player) ?? groupPreference);
      return groupBy(party, wanted).map((members) => {
        const preferred = members.map(wanted).find(Boolean);
        return { members, preference: preferred && this.all.indexOf(preferred) };
      });
    });
  }
}
