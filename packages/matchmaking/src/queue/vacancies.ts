import { countBefore } from '@arenakit/base';
import {
  ARENA_CHANGES,
  ROUND_CHANGES,
  type Arena,
  type Minigame,
  type Round,
} from '@arenakit/core';

function isFull({ players, config }: Round): boolean {
  const limit = config.get('maxPlayers');
  return limit > 0 && players.length >= limit;
}

/**
 * Where there may be room, so that a join need not look at every arena. An event only notes its round,
 * and a search drops what it finds to be of no use until that round's next event.
 */
export class OpenRoundIndex {
  readonly #mg: Minigame;
  #arenas: readonly Arena[] | undefined;
  /** By id: where each arena and copy comes among equals. */
  readonly #places = new Map<string, number>();
  #nextPlace = 0;
  /** The places of the arenas that may be empty, in order. */
  #empty: number[] = [];
  #gathering = new Set<Round>();

  constructor(mg: Minigame) {
    this.#mg = mg;
    for (const change of ROUND_CHANGES) mg.on(change, ({ round }) => this.update(round), Infinity);
    for (const change of [...ARENA_CHANGES, 'config:updated'] as const)
      mg.on(change, () => (this.#arenas = undefined), Infinity);
  }

  get arenas(): readonly Arena[] {
    return this.#arenas ?? this.#survey();
  }

  update(round: Round): void {
    if (!this.#arenas) return;
    const { id, arena, destroyed } = round;
    this.#gathering[destroyed ? 'delete' : 'add'](round);
    const place = this.#places.get(id);
    if (arena.template === undefined) {
      if (place !== undefined) this.#insert(place);
    } else if (destroyed) this.#places.delete(id);
    else if (place === undefined) this.#places.set(id, this.#nextPlace++);
  }

  /** Arenas as the game lists them, and then copies as they were opened. */
  inOrder(ids: Iterable<string>): string[] {
    const placeOf = (id: string): number => this.#places.get(id) ?? 0;
    return [...new Set(ids)].sort((a, b) => placeOf(a) - placeOf(b));
  }

  /** The ids of the rounds with room that are copies, or that somebody is in or on their way to. */
  fillingRounds(isDeserted: (round: Round) => boolean): string[] {
    if (!this.#arenas) this.#survey();
    for (const round of this.#gathering) {
      const idle = round.arena.template === undefined && isDeserted(round);
      if (!round.joinable || idle || isFull(round)) this.#gathering.delete(round);
    }
    return Array.from(this.#gathering, ({ id }) => id);
  }

  /** The first that can be joined, has no players, and suits. */
  firstEmpty(suits: (arena: Arena) => boolean): Arena | undefined {
    const { arenas } = this;
    const kept: number[] = [];
    let seen = 0;
    const found = this.#empty.find((place) => {
      const arena = arenas[place] as Arena;
      const round = this.#mg.getRound(arena);
      seen++;
      if (round && (!round.joinable || round.alivePlayers.length > 0)) return false;
      kept.push(place);
      return suits(arena);
    });
    if (kept.length < seen) this.#empty = kept.concat(this.#empty.slice(seen));
    return found === undefined ? undefined : arenas[found];
  }

  #survey(): readonly Arena[] {
    const { arenas, rounds } = this.#mg;
    this.#arenas = arenas;
    this.#places.clear();
    arenas.forEach(({ id }, place) => this.#places.set(id, place));
    this.#nextPlace = arenas.length;
    this.#empty = [...arenas.keys()];
    this.#gathering = new Set();
    for (const round of rounds) this.update(round);
    return arenas;
  }

  #insert(place: number): void {
    const at = countBefore(this.#empty, (other) => other < place);
    if (this.#empty[at] !== place) this.#empty.splice(at, 0, place);
  }
}
