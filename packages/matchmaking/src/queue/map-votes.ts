import {
  Stage,
  type FeatureContext,
  type MGPlayer,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import { chooseRound, type Listing } from './choose-round.js';
import { mapOf, listings } from './listings.js';

/**
 * The length of the countdown after a move. It is short because the players have already waited.
 */
const SECONDS_AFTER_MOVE = 5;

/** Removes members from their round, and returns those who have left. */
const takeOut = (members: readonly MGPlayer[]): Player[] =>
  members.filter((member) => member.inRound && member.removeFromRound()).map(({ body }) => body);

/**
 * Counts the votes for maps, and moves a round's players to the winning map when the round is about
 * to start. A vote lasts until the player's next round starts.
 */
export class MapVotes {
  readonly #votes = new WeakMap<Player, string>();
  /**
   * The players whom the queue has placed. Every other player picked an arena, which counts as a
   * vote for that arena.
   */
  readonly #placedByQueue = new WeakSet<Player>();
  readonly #engine: FeatureContext;
  readonly #mg: Minigame;
  readonly #requeue: (player: Player) => unknown;

  constructor(engine: FeatureContext, mg: Minigame, requeue: (player: Player) => unknown) {
    this.#engine = engine;
    this.#mg = mg;
    this.#requeue = requeue;
    // This priority runs after the game's own listeners, and before players are put into teams.
    mg.on(
      'round:start',
      ({ round, cancelled, cancel }) => !cancelled && this.#moveIfOutvoted(round) && cancel(),
      -Number.MAX_VALUE,
    );
    mg.on('round:started', ({ round }) =>
      round.players.forEach(({ body }) => this.#votes.delete(body)),
    );
    mg.on('player:left', ({ player }) => this.#placedByQueue.delete(player.body));
  }

  vote(player: Player, arena: string): void {
    this.#votes.set(player, arena);
  }

  markPlacedByQueue(players: readonly Player[]): void {
    for (const player of players) this.#placedByQueue.add(player);
  }

  markPickedArena(players: readonly Player[]): void {
    for (const player of players) this.#placedByQueue.delete(player);
  }

  /** Returns the number of votes for each map. `currentMap` is the map of the players' round. */
  count(players: readonly Player[], currentMap?: string): Map<string, number> {
    const counts = new Map<string, number>();
    for (const player of players) {
      if (this.#engine.visibility.isVanished(player)) continue;
      const arena =
        this.#votes.get(player) ?? (this.#placedByQueue.has(player) ? undefined : currentMap);
      if (arena !== undefined) counts.set(arena, (counts.get(arena) ?? 0) + 1);
    }
    return counts;
  }

  #findWinningListing(round: Round): Listing | undefined {
    const mg = this.#mg;
    const players = round.alivePlayers;
    const currentMap = mapOf(round);
    const bodies = players.map(({ body }) => body);
    const votes = this.count(bodies, currentMap);
    const beatsCurrentMap = (arena: string): boolean =>
      (votes.get(arena) ?? 0) > (votes.get(currentMap) ?? 0);
    if (![...votes.keys()].some(beatsCurrentMap) || mg.use(listings).bookingOf(round))
      return undefined;
    if (players.some(({ away, body }) => away || body.dead)) return undefined;
    const candidates = mg
      .use(listings)
      .list(votes.keys())
      .filter(
        ({ arena, players: playerCount, started }) =>
          playerCount === 0 && !started && beatsCurrentMap(arena),
      )
      .filter(({ arena }) => mg.getArenaConfig(arena).get('minPlayers') <= players.length);
    return chooseRound(candidates, { size: players.length, votes });
  }

  #moveIfOutvoted(round: Round): boolean {
    const listing = this.#findWinningListing(round);
    const target = listing && this.#mg.use(listings).open(listing);
    if (!target) return false;
    const movers = takeOut(round.alivePlayers);
    const spectators = movers.length > 0 ? takeOut(round.spectators) : [];
    for (const player of movers) this.#votes.delete(player);
    void this.#move(movers, spectators, target);
    return movers.length > 0;
  }

  async #move(
    players: readonly Player[],
    spectators: readonly Player[],
    target: Round,
  ): Promise<void> {
    const mg = this.#mg;
    const result = await mg.use(listings).enter(target, players);
    if (!result.ok) {
      mg.locale.send(spectators, 'arenakit.round.none-running');
      return players.forEach(this.#requeue);
    }
    mg.locale.send([...players, ...spectators], 'arenakit.vote.won', {
      arena: target.arena.displayName,
    });
    const secondsToSkip = (target.remainingTime ?? 0) - SECONDS_AFTER_MOVE;
    if (target.phase === Stage.PREPARING && secondsToSkip > 0) target.addTime(secondsToSkip);
    for (const spectator of spectators) {
      if (!target.destroyed) void mg.join(spectator, target.id, { spectate: true });
    }
  }
}
