import { countBefore } from '@arenakit/base';
import {
  ARENA_CHANGES,
  ROUND_CHANGES,
  type Arena,
  type Minigame,
  type Round,
} from '@arenakit/core';

/** Players who are still joining do not count, because no event reports that a join has failed. */
function isFull(round: Round): boolean {
  if (round.freeSeats > 0) return false;
  const seated = round.players.filter((player) => round.hasSeat(player));
  return seated.length >= round.config.get('maxPlayers');
}

/**
 * Remembers which rounds and arenas may have room, so that a join does not look at every arena. An
 * event only adds its round to the index. A search removes each round that it cannot use, until
 * that round's next event adds it again.
 */
export class OpenRoundIndex {
  readonly #mg: Minigame;
  #arenas: readonly Arena[] | undefined;
  /** The rank of each arena and copy, by id. The lower rank wins a tie. */
  readonly #ranks = new Map<string, number>();
  #nextRank = 0;
  /** The ranks of the arenas that may be empty, lowest first. */
  #emptyRanks: number[] = [];
  #filling = new Set<Round>();

  constructor(mg: Minigame) {
    this.#mg = mg;
    for (const change of ROUND_CHANGES) mg.on(change, ({ round }) => this.update(round), Infinity);
    for (const change of [...ARENA_CHANGES, 'config:updated'] as const)
      mg.on(change, () => (this.#arenas = undefined), Infinity);
  }

  get arenas(): readonly Arena[] {
    return this.#arenas ?? this.#rebuild();
  }

  /** Notes that a round may have changed. */
  update(round: Round): void {
    if (!this.#arenas) return;
    const { id, arena, destroyed } = round;
    if (destroyed) this.#filling.delete(round);
    else this.#filling.add(round);
    const rank = this.#ranks.get(id);
    if (arena.template === undefined) {
      if (rank !== undefined) this.#markMaybeEmpty(rank);
    } else if (destroyed) this.#ranks.delete(id);
    else if (rank === undefined) this.#ranks.set(id, this.#nextRank++);
  }

  /** Sorts ids: first the arenas in the game's order, and then the copies from oldest to newest. */
  inOrder(ids: Iterable<string>): string[] {
    const rankOf = (id: string): number => this.#ranks.get(id) ?? 0;
    return [...new Set(ids)].sort((a, b) => rankOf(a) - rankOf(b));
  }

  /**
   * Returns the ids of the rounds that have room and are in use. A round is in use if it is a copy,
   * or if a player is in it or is joining it.
   */
  fillingRounds(isEmpty: (round: Round) => boolean): string[] {
    if (!this.#arenas) this.#rebuild();
    for (const round of this.#filling) {
      const idle = round.arena.template === undefined && isEmpty(round);
      if (!round.joinable || idle || isFull(round)) this.#filling.delete(round);
    }
    return Array.from(this.#filling, ({ id }) => id);
  }

  /** Returns the first arena that can be joined, has no players, and passes `suits`. */
  firstEmpty(suits: (arena: Arena) => boolean): Arena | undefined {
    const { arenas } = this;
    const kept: number[] = [];
    let seen = 0;
    const found = this.#emptyRanks.find((rank) => {
      const arena = arenas[rank] as Arena;
      const round = this.#mg.getRound(arena);
      seen++;
      if (round && (!round.joinable || round.alivePlayers.length > 0)) return false;
      kept.push(rank);
      return suits(arena);
    });
    if (kept.length < seen) this.#emptyRanks = kept.concat(this.#emptyRanks.slice(seen));
    return found === undefined ? undefined : arenas[found];
  }

  #rebuild(): readonly Arena[] {
    const { arenas, rounds } = this.#mg;
    this.#arenas = arenas;
    this.#ranks.clear();
    arenas.forEach(({ id }, rank) => this.#ranks.set(id, rank));
    this.#nextRank = arenas.length;
    this.#emptyRanks = [...arenas.keys()];
    this.#filling = new Set();
    for (const round of rounds) this.update(round);
    return arenas;
  }

  #markMaybeEmpty(rank: number): void {
    const at = countBefore(this.#emptyRanks, (other) => other < rank);
    if (this.#emptyRanks[at] !== rank) this.#emptyRanks.splice(at, 0, rank);
  }
}
