import { show } from '@arenakit/base';
import {
  directory,
  InvalidArgumentError,
  type Arena,
  type Cancel,
  type Feature,
  type FeatureContext,
  type MGPlayer,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import { parties } from '../parties/parties.js';
import type { Listing } from './choose-round.js';
import { joinGroupOf } from './join-group.js';
import { WaitingList, SENT, type QueueResult } from './waiting-list.js';
import { listings, mapOf } from './listings.js';
import { MapVotes } from './map-votes.js';
import { stopWatching } from './watching.js';

/** The events that can free a seat or open a round. */
const SEAT_EVENTS = [
  'arena:created',
  'round:created',
  'round:updated',
  'round:destroyed',
  'stage:changed',
  'player:left',
] as const;

/** Puts players and their parties into a game's rounds. Get it with `mg.use(queue)`. */
export class Queue {
  readonly #engine: FeatureContext;
  readonly #mg: Minigame;
  readonly #waitingList: WaitingList;
  readonly #votes: MapVotes;
  /** The waiting lists of all games. A player may be on only one of them at a time. */
  readonly #allWaitingLists: ReadonlySet<WaitingList>;
  #cancelCopyLimit: Cancel | undefined;

  /** @internal */
  constructor(engine: FeatureContext, mg: Minigame, allWaitingLists: Set<WaitingList>) {
    const allParties = mg.use(parties);
    const mapVotes = new MapVotes(engine, mg, (player) => {
      const isLeader = (allParties.of(player)?.leader ?? player) === player;
      if (isLeader && allWaitingLists.has(waitingList)) void this.join(player);
    });
    const waitingList: WaitingList = new WaitingList({
      engine,
      mg,
      countVotes: (players) => mapVotes.count(players),
      onPlace: (players) => mapVotes.markPlacedByQueue(players),
    });
    this.#engine = engine;
    this.#mg = mg;
    this.#votes = mapVotes;
    this.#waitingList = waitingList;
    this.#allWaitingLists = allWaitingLists.add(waitingList);
    engine.plugins.watch(mg, {
      unloading() {
        allWaitingLists.delete(waitingList);
        mg.locale.send(waitingList.players, 'arenakit.queue.closed');
        waitingList.close();
        return Promise.resolve();
      },
    });

    for (const change of SEAT_EVENTS) mg.on(change, waitingList.advanceSoon);
    for (const change of ['arena:updated', 'arena:deleted', 'config:updated'] as const) {
      mg.on(change, waitingList.reviewSoon);
    }
    allParties.onChange(
      (players) => players.some((player) => waitingList.has(player)) && waitingList.reviewSoon(),
    );
    function leaveQueuesIfSeated({ round, player }: { round: Round; player: MGPlayer }): void {
      if (round.hasSeat(player)) allWaitingLists.forEach((each) => each.withdraw(player.body));
      else waitingList.advanceSoon();
    }
    mg.on('player:joined', leaveQueuesIfSeated);
    mg.on('player:spectating', leaveQueuesIfSeated);
    mg.on('server:disconnect', ({ player }) => waitingList.remove(player));
    mg.use(listings).onSeatsChanged(waitingList.advanceSoon);
    mg.extensions.joining.register({
      groupFor(player, round) {
        const group = player && allParties.of(player) ? joinGroupOf(engine, mg, player) : undefined;
        if (typeof group !== 'object') return group;
        return group.partyRound && group.partyRound !== round ? 'party-busy' : group.players;
      },
      joinEntry: async (player, id) => {
        const result = await this.join(player, id);
        return result.ok ? { ok: true, player: mg.getMGPlayer(player) } : result;
      },
    });
  }

  /** The limit that was set with `setCopies`. */
  get copies(): number {
    return this.#mg.use(listings).copyLimit;
  }

  /** The waiting players in order of arrival. The members of a party are next to each other. */
  get waiting(): readonly Player[] {
    return this.#waitingList.players;
  }

  /** @internal The listings of this server's rounds and arenas that can be joined. */
  get listings(): readonly Listing[] {
    return this.#mg.use(listings).list(this.#mg.arenas.map(({ id }) => id));
  }

  /**
   * Sets how many copies of arenas the queue may have open when the arenas themselves are busy. The
   * default is 0.
   */
  setCopies(limit: number): void {
    if (limit !== Infinity && !(Number.isSafeInteger(limit) && limit >= 0)) {
      throw new InvalidArgumentError(`setCopies takes a whole number from 0, not ${show(limit)}.`);
    }
    this.#cancelCopyLimit?.();
    this.#cancelCopyLimit = this.#mg.use(listings).registerCopyLimit(limit);
    this.#waitingList.advanceSoon();
  }

  /**
   * Puts a player and their party into a round. If that is refused, the player gets a message.
   * Without `arena`, the queue chooses the round, and the players wait until a round has room.
   */
  async join(player: Player, arena?: Arena | string): Promise<QueueResult> {
    const { locale } = this.#mg;
    const result = await this.#join(player, arena);
    if (!result.ok) locale.send(player, `arenakit.join.${result.reason}`);
    else if (!result.round && !result.sent) {
      const group = this.#mg.use(parties).of(player)?.members ?? player;
      locale.send(group, 'arenakit.queue.waiting');
    }
    return result;
  }

  /**
   * Removes a player from the queue. Returns false if the player was not waiting. To remove a
   * party, pass its leader.
   */
  leave(player: Player): boolean {
    return this.#waitingList.withdraw(player);
  }

  /** Casts a player's vote for the map of their next round, or of the round that they wait in. */
  vote(player: Player, arena: Arena | string): void {
    const { id } = this.#mg.requireArena(typeof arena === 'string' ? arena : arena.id);
    this.#votes.vote(player, id);
  }

  /**
   * Returns the votes of a round's players, by arena. A player who picked the round's arena and has
   * not voted counts as a vote for that arena.
   */
  votesIn(round: Round): ReadonlyMap<string, number> {
    const bodies = round.alivePlayers.map(({ body }) => body);
    return this.#votes.count(bodies, mapOf(round));
  }

  async #join(player: Player, arena: Arena | string | undefined): Promise<QueueResult> {
    const mg = this.#mg;
    const group = joinGroupOf(this.#engine, mg, player, { fromQueue: arena === undefined });
    const size = typeof group === 'string' ? 1 : group.players.length;
    const name = typeof arena === 'object' ? arena.id : arena;
    const isCopy = name !== undefined && mg.getRound(name)?.arena.template !== undefined;
    const entry = name === undefined || isCopy ? undefined : mg.use(directory).find(name, size);
    const id =
      entry?.round ?? (name === undefined ? name : (mg.getRound(name) ?? mg.requireArena(name)).id);
    if (typeof group === 'string') return { ok: false, reason: group };
    const { players, partyRound } = group;
    const target = id ?? partyRound?.id;
    if (target === undefined) {
      for (const other of this.#allWaitingLists)
        if (other !== this.#waitingList) other.withdraw(player);
      return this.#waitingList.add(player);
    }
    if (partyRound && partyRound.id !== target && mapOf(partyRound) !== target) {
      return { ok: false, reason: 'party-busy' };
    }
    const { remote } = mg.use(listings);
    if (remote && entry?.remote && !partyRound) {
      const result = await remote.send(players, entry.id);
      return result.ok ? SENT : result;
    }
    const round = partyRound ?? mg.use(listings).open({ id: target, arena: target });
    if (!round) return { ok: false, reason: 'unavailable' };
    if (round.joinable && round.freeSeats >= players.length) stopWatching(this.#engine, players);
    this.#votes.markPickedArena(players);
    const result = await mg.use(listings).enter(round, players);
    if (!result.ok) this.#waitingList.advanceSoon();
    return result.ok ? { ok: true, round } : result;
  }
}

/**
 * The queue fills the fullest waiting round first, opens another round when one is needed, and
 * counts the votes for maps.
 *
 * @example
 * ```ts
 * import { queue } from 'arenakit/match';
 *
 * // When every arena is busy, open up to four copies.
 * mg.use(queue).setCopies(4);
 *
 * const result = await mg.use(queue).join(visitor);
 * if (!result.ok) mg.log.info(`${visitor.name} was refused: ${result.reason}`);
 * ```
 */
export const queue: Feature<Queue> = {
  name: 'queue',
  shared: true,
  install(engine) {
    const allWaitingLists = new Set<WaitingList>();
    return (mg) => new Queue(engine, mg, allWaitingLists);
  },
};
