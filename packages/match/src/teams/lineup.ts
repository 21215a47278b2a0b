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
import { perPlay } from '../play/moments.js';
import { requireById } from '../play/options.js';
import { balance, type Group } from './balance.js';
import type { Team } from './team.js';

/** A game's teams. Players are dealt to them as play begins, and `player.team` is then a team's id. */
export class Teams<Id extends string = string> {
  readonly all: readonly Team<Id>[];
  readonly #mg: Minigame;
  readonly #wishes = new WeakMap<Player, Team<Id>>();
  /** How many spawns each team has used. */
  readonly #turns: (round: Round) => Map<Team<Id>, number>;
  readonly #onWish: (player: Player) => void;

  /** @internal */
  constructor(mg: Minigame, all: readonly Team<Id>[], onWish: (player: Player) => void) {
    this.all = Object.freeze(all);
    this.#mg = mg;
    this.#turns = perPlay(mg, () => new Map<Team<Id>, number>());
    this.#onWish = onWish;
    mg.use(carried).define<string>('arenakit.team', {
      save: (player) => this.#wishes.get(player)?.id,
      load: (player, id) => this.#wishes.set(player, this.get(id as Id)),
    });
  }

  get(id: Id): Team<Id> {
    return requireById(this.#mg, 'team', this.all, id);
  }

  /** Undefined before play, and for someone who only watches. */
  of(player: MGPlayer): Team<Id> | undefined {
    return this.all.find(({ id }) => id === player.team);
  }

  /** Those who are out or waiting to respawn included. */
  members<G extends GameTypes>(round: Round<G>, id: Id): MGPlayer<G>[] {
    const team = this.get(id);
    return round.players.filter((player) => player.team === team.id);
  }

  /** A wish for their next deal. It is granted if the teams stay as even. Undefined withdraws it. */
  prefer(player: Player, id: Id | undefined): void {
    if (id === undefined) this.#wishes.delete(player);
    else this.#wishes.set(player, this.get(id));
    this.#onWish(player);
  }

  preferenceOf(player: Player): Team<Id> | undefined {
    return this.#wishes.get(player);
  }

  /** To their team's next spawn. */
  spawn(player: MGPlayer): void {
    player.spawnIn(this.takeSpawn(player));
  }

  /** @internal Returns the index of the next spawn of the player's team, if they have a team. */
  takeSpawn(player: MGPlayer): number | undefined {
    const team = this.of(player);
    if (!team) return undefined;
    const turns = this.#turns(player.round);
    const turn = turns.get(team) ?? 0;
    turns.set(team, turn + 1);
    const spawns = team.spawnsIn(player.round.arena);
    return spawns[turn % spawns.length];
  }

  /** @internal How many players all the teams take. */
  get capacity(): number {
    return this.all.reduce((sum, { size }) => sum + size, 0);
  }

  /** @internal Whether a deal would fill more than one team. */
  canDeal(round: Round): boolean {
    const groups = this.#groupsIn(round);
    const largest = Math.max(...this.all.map(({ size }) => size));
    return groups.length > 1 || groups.some(({ members }) => members.length > largest);
  }

  /** @internal */
  deal(round: Round): void {
    for (const extra of round.alivePlayers.slice(this.capacity)) extra.setSpectating(true);
    const limits = this.all.map(({ size }) => size);
    const dealt = balance(this.#groupsIn(round), limits, round.random);
    for (const [index, team] of this.all.entries()) {
      for (const player of dealt[index] ?? []) this.#assign(player, team);
    }
  }

  /** @internal For a latecomer: their party's team, or else the smallest. False if all are full. */
  admit(player: MGPlayer): boolean {
    const bond = this.#bondOf(player);
    const [best] = this.all
      .map((team) => ({ team, members: this.members(player.round, team.id) }))
      .filter(({ team, members }) => members.length < team.size)
      .map(({ team, members }) => {
        const wished = this.#wishes.get(player.body) === team ? 0.5 : 0;
        const bonded = members.some((other) => this.#bondOf(other) === bond);
        return { team, cost: bonded ? -1 : members.length - wished };
      })
      .sort((a, b) => a.cost - b.cost);
    if (best) this.#assign(player, best.team);
    return best !== undefined;
  }

  #assign(player: MGPlayer, team: Team<Id>): void {
    this.#wishes.delete(player.body);
    player.setTeam(team.id);
    if (player.prefix === '') player.setPrefix(`<${team.color}>■</${team.color}> `);
  }

  /** The same for players who belong together. */
  #bondOf(player: MGPlayer): unknown {
    const entrant = this.#mg.use(listings).bookingOf(player.round)?.get(player.id);
    return entrant ?? this.#mg.use(parties).of(player) ?? player;
  }

  #groupsIn(round: Round): Group<MGPlayer>[] {
    const players = round.alivePlayers.slice(0, this.capacity);
    const wishOf = ({ body }: MGPlayer): Team<Id> | undefined => this.#wishes.get(body);
    const booked = this.#mg.use(listings).bookingOf(round) !== undefined;
    const bonded = groupBy(players, (player) => this.#bondOf(player));
    // A party that fills the round could wait for ever for an opponent.
    const alone = bonded.length === 1 && round.freeSeats === 0;
    return (alone ? players.map((player) => [player]) : bonded).flatMap((party) => {
      const usual = party.map(wishOf).find(Boolean);
      const wanted = (player: MGPlayer): Team<Id> | undefined =>
        booked ? usual : (wishOf(player) ?? usual);
      return groupBy(party, wanted).map((members) => {
        const wish = members.map(wanted).find(Boolean);
        return { members, preference: wish && this.all.indexOf(wish) };
      });
    });
  }
}
