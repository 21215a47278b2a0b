import { Stage, type Minigame, type Player, type Round } from '@arenakit/core';
import { chooseRound, type Listing } from './choice.js';
import { mapOf, listings } from './listings.js';

/** What is left of the countdown after a move, since the players have sat through one already. */
const SECONDS_AFTER_MOVE = 5;

/** Votes on the map. Each lasts until its player's next round starts. */
export class Ballot {
  readonly votes = new WeakMap<Player, string>();
  /** Those whom the queue has placed. Anyone else picked their arena, which counts as a vote for it. */
  readonly undecided = new WeakSet<Player>();
  readonly #mg: Minigame;
  readonly #requeue: (player: Player) => unknown;

  constructor(mg: Minigame, requeue: (player: Player) => unknown) {
    this.#mg = mg;
    this.#requeue = requeue;
    // After the game's own listeners, and before teams are dealt.
    mg.on(
      'round:start',
      ({ round, cancelled, cancel }) => !cancelled && this.#moveIfOutvoted(round) && cancel(),
      -Number.MAX_VALUE,
    );
    mg.on('round:started', ({ round }) =>
      round.players.forEach(({ body }) => this.votes.delete(body)),
    );
    mg.on('player:left', ({ player }) => this.undecided.delete(player.body));
  }

  /** `here` is the map of the round that they are in. */
  tally(players: readonly Player[], here?: string): Map<string, number> {
    const counts = new Map<string, number>();
    for (const player of players) {
      const arena = this.votes.get(player) ?? (this.undecided.has(player) ? undefined : here);
      if (arena !== undefined) counts.set(arena, (counts.get(arena) ?? 0) + 1);
    }
    return counts;
  }

  #betterVenue(round: Round): Listing | undefined {
    const mg = this.#mg;
    const players = round.alivePlayers;
    const here = mapOf(round);
    const bodies = players.map(({ body }) => body);
    const votes = this.tally(bodies, here);
    const beatsHere = (arena: string): boolean => (votes.get(arena) ?? 0) > (votes.get(here) ?? 0);
    if (![...votes.keys()].some(beatsHere) || mg.use(listings).bookingOf(round)) return undefined;
    if (players.some(({ away, body }) => away || body.dead)) return undefined;
    const wanted = mg
      .use(listings)
      .list(votes.keys())
      .filter(({ arena, players: inside, started }) => inside === 0 && !started && beatsHere(arena))
      .filter(({ arena }) => mg.getArenaConfig(arena).get('minPlayers') <= players.length);
    return chooseRound(wanted, { size: players.length, votes });
  }

  #moveIfOutvoted(round: Round): boolean {
    const venue = this.#betterVenue(round);
    const target = venue && this.#mg.use(listings).open(venue);
    if (!target) return false;
    const movers = round.alivePlayers
      .filter((player) => player.inRound && player.removeFromRound())
      .map(({ body }) => body);
    for (const player of movers) this.votes.delete(player);
    void this.#move(movers, target);
    return movers.length > 0;
  }

  async #move(players: readonly Player[], target: Round): Promise<void> {
    const mg = this.#mg;
    const result = await mg.use(listings).enter(target, players);
    if (!result.ok) return players.forEach(this.#requeue);
    mg.locale.send(players, 'arenakit.vote.won', { arena: target.arena.displayName });
    const spare = (target.remainingTime ?? 0) - SECONDS_AFTER_MOVE;
    if (target.phase === Stage.PREPARING && spare > 0) target.addTime(spare);
  }
}
