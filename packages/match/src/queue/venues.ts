import {
  ArenakitError,
  Stage,
  StaleHandleError,
  type Arena,
  type Feature,
  type GroupJoinResult,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import { links } from '../play/links.js';
import { isBeforePlay } from '../play/moments.js';
import type { Listing } from './choice.js';

export interface Venue extends Listing {
  /** A copy that does not exist yet. */
  readonly newCopy?: true;
}

export const mapOf = ({ arena }: Round): string => arena.template ?? arena.id;

/** This server's rounds as listings, and the way from a listing into its round. */
export class Venues {
  /** How many copies may exist before no more is opened. */
  copyLimit = 0;
  /** Set once the plugin has turned out to be past having rounds. */
  unloading = false;
  readonly #mg: Minigame;
  readonly #copies = new Set<Round>();
  /** The copies that may still take players, so that running ones cost nothing. */
  readonly #gathering = new Set<Round>();
  readonly #arriving = new WeakMap<Round, number>();
  readonly #reported = new WeakSet<Arena>();

  constructor(mg: Minigame) {
    this.#mg = mg;
    const note = ({ round }: { round: Round }): void => {
      if (round.arena.template === undefined) return;
      this.#copies[round.destroyed ? 'delete' : 'add'](round);
      this.#gathering[round.joinable ? 'add' : 'delete'](round);
    };
    for (const change of [
      'round:created',
      'round:updated',
      'round:destroyed',
      'stage:changed',
    ] as const) {
      mg.on(change, note, Infinity);
    }
  }

  /** All that can be joined or opened now. */
  list(): Venue[] {
    const mg = this.#mg;
    const { arenas } = mg;
    const mayCopy = this.#copies.size < this.copyLimit;
    return [
      ...arenas.flatMap((arena) => {
        const round = mg.getRound(arena);
        return round ? this.#listRound(round) : this.#listEmpty(arena);
      }),
      ...[...this.#gathering].flatMap((round) => this.#listRound(round)),
      ...(mayCopy ? arenas.flatMap((arena) => this.#listCopy(arena)) : []),
    ];
  }

  /** What there would be if nobody were playing. */
  listAll(): Venue[] {
    const copies = (arena: Arena): Venue[] => (this.copyLimit > 0 ? this.#listCopy(arena) : []);
    return this.#mg.arenas.flatMap((arena) => [this.#listEmpty(arena), ...copies(arena)]);
  }

  /** Undefined, with the reason in the log, if its arena cannot have a round. */
  open({ id, newCopy, arena }: Pick<Venue, 'id' | 'arena' | 'newCopy'>): Round | undefined {
    const mg = this.#mg;
    try {
      return newCopy ? mg.createCopy(arena) : (mg.getRound(id) ?? mg.createRound(id));
    } catch (error) {
      this.unloading = error instanceof StaleHandleError;
      if (this.unloading) return undefined;
      if (!(error instanceof ArenakitError)) throw error;
      const faulty = mg.getArena(arena);
      if (!faulty || !this.#reported.has(faulty)) mg.log.error(error.message);
      if (faulty) this.#reported.add(faulty);
      return undefined;
    }
  }

  /** Their seats are taken before this returns. */
  async enter(round: Round, players: readonly Player[]): Promise<GroupJoinResult> {
    const count = (change: number): unknown =>
      this.#arriving.set(round, (this.#arriving.get(round) ?? 0) + change);
    count(players.length);
    const result = await round.addPlayers(players);
    count(-players.length);
    const unused = round.players.length === 0 && this.#arriving.get(round) === 0;
    if (unused && this.#copies.has(round) && round.stage === Stage.WAITING) round.destroy();
    return result;
  }

  #listRound(round: Round): Venue[] {
    if (!round.joinable || this.#mg.use(links).lineups.has(round)) return [];
    const { id, freeSeats, alivePlayers } = round;
    const players = alivePlayers.length + (this.#arriving.get(round) ?? 0);
    return [{ id, arena: mapOf(round), players, freeSeats, started: !isBeforePlay(round) }];
  }

  #listEmpty(arena: Arena): Venue {
    const limit = this.#mg.getArenaConfig(arena).get('maxPlayers');
    const freeSeats = limit > 0 ? limit : Infinity;
    return { id: arena.id, arena: arena.id, players: 0, freeSeats, started: false };
  }

  #listCopy(arena: Arena): Venue[] {
    if (!this.#mg.supportsCopies) return [];
    // No arena's id has a capital.
    return [{ ...this.#listEmpty(arena), id: `Copy of ${arena.id}`, newCopy: true }];
  }
}

export const venues: Feature<Venues> = { name: 'venues', install: () => (mg) => new Venues(mg) };
