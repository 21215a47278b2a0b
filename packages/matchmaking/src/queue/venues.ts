import {
  ArenakitError,
  Stage,
  StaleHandleError,
  type Arena,
  type Feature,
  type Minigame,
  type Player,
  type Round,
} from '@arenakit/core';
import type { Listing } from './choice.js';
import type { QueueRefusal } from './company.js';
import { isBeforePlay } from './phase.js';
import { Vacancies } from './vacancies.js';

export interface Venue extends Listing {
  /** A copy that does not exist yet. */
  readonly newCopy?: true;
  /** Another server's. */
  readonly remote?: true;
}

export type Admission =
  { readonly ok: true } | { readonly ok: false; readonly reason: QueueRefusal };

/** What a network adds to one game's queue. */
export interface Abroad {
  /** This server takes no new rounds. */
  readonly closed: boolean;
  /** Why there is no round at all, when there is none. */
  readonly lack: QueueRefusal;
  /** The best of other servers' rounds, as they are or as they would be if nobody were playing. */
  list(state: 'now' | 'idle'): Venue[];
  /** Reserves their seats on another server, and sends them there. */
  send(players: readonly Player[], id: string): Promise<Admission>;
  /** The seats of a round here that are kept for players on their way from other servers. */
  kept(round: Round): number;
  /** Someone on another server, who accepts with `command`. Gives the key of a refusal's message. */
  invite(leader: Player, guest: string, command: string): Promise<string | undefined>;
  /** Takes the guest to the server of the leader. Gives the key of a refusal's message. */
  accept(guest: Player, leader?: string): Promise<string | undefined>;
}

export const mapOf = ({ arena }: Round): string => arena.template ?? arena.id;

/** This server's rounds as listings, and the way from a listing into its round. */
export class Venues {
  /** How many copies may exist before no more is opened. */
  copyLimit = 0;
  /** Set once the plugin has turned out to be past having rounds. */
  unloading = false;
  abroad: Abroad | undefined;
  /** Tells the queue that a seat may have come free, which no event has said. */
  changed = (): void => undefined;
  /** The rounds that a tournament has booked. Each maps a player's id to their entrant's seed. */
  readonly lineups = new WeakMap<Round, ReadonlyMap<string, number>>();
  readonly #mg: Minigame;
  readonly #copies = new Set<Round>();
  readonly #arriving = new WeakMap<Round, number>();
  readonly #reported = new WeakSet<Arena>();
  #vacancies: Vacancies | undefined;

  constructor(mg: Minigame) {
    this.#mg = mg;
    for (const change of ['round:created', 'round:destroyed'] as const) {
      mg.on(change, ({ round }) => this.#count(round), Infinity);
    }
  }

  get mayCopy(): boolean {
    return this.#copies.size < this.copyLimit;
  }

  /** What can be joined or opened here now: the rounds that are filling up, and those of these maps. */
  list(maps: Iterable<string>): Venue[] {
    if (this.abroad?.closed) return [];
    const vacancies = this.#index;
    const gathering = vacancies.gathering((round) => this.#playersIn(round) === 0);
    const wanted = vacancies.inOrder(maps);
    const copied = this.mayCopy ? wanted.flatMap((id) => this.#mg.getArena(id) ?? []) : [];
    return [
      ...vacancies.inOrder([...gathering, ...wanted]).flatMap((id) => this.#listOne(id)),
      ...copied.flatMap((arena) => this.listCopy(arena)),
    ];
  }

  /** Of all that suit, enough for `chooseRound` to choose as it would among them all. */
  shortlist(suits: (venue: Venue) => boolean, voted: Iterable<string> = []): Venue[] {
    const vacancies = this.#index;
    const isFree = (venue: Venue): boolean => venue.players === 0 && suits(venue);
    const copying = this.mayCopy && this.#mg.supportsCopies;
    const first =
      vacancies.firstEmpty(({ id }) => this.#listOne(id).some(isFree)) ??
      (copying ? vacancies.arenas.find((arena) => this.listCopy(arena).some(suits)) : undefined);
    return this.list(first ? [first.id, ...voted] : voted).filter(suits);
  }

  /** With other servers', which come last so that they lose a tie. */
  shortlistEverywhere(suits: (venue: Venue) => boolean, voted?: Iterable<string>): Venue[] {
    return [...this.shortlist(suits, voted), ...(this.abroad?.list('now').filter(suits) ?? [])];
  }

  /** Whether any would suit if nobody were playing. */
  couldOffer(suits: (venue: Venue) => boolean): boolean {
    const here = (arena: Arena): boolean =>
      suits(this.listEmpty(arena)) || (this.copyLimit > 0 && this.listCopy(arena).some(suits));
    if (!this.abroad?.closed && this.#index.arenas.some(here)) return true;
    return this.abroad?.list('idle').some(suits) ?? false;
  }

  /** Undefined, with the reason in the log, if its arena cannot have a round. */
  open({ id, newCopy, arena }: Pick<Venue, 'id' | 'arena' | 'newCopy'>): Round | undefined {
    const mg = this.#mg;
    try {
      const round = newCopy ? mg.createCopy(arena) : (mg.getRound(id) ?? mg.createRound(id));
      // Seats may be about to be kept in it, which no event says.
      this.#vacancies?.note(round);
      return round;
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
  async enter(round: Round, players: readonly Player[]): Promise<Admission> {
    const kept = (): number => this.abroad?.kept(round) ?? 0;
    if (this.abroad?.closed) return { ok: false, reason: 'draining' };
    if (kept() > 0 && round.freeSeats - kept() < players.length)
      return { ok: false, reason: 'full' };
    const count = (change: number): unknown =>
      this.#arriving.set(round, (this.#arriving.get(round) ?? 0) + change);
    count(players.length);
    this.#vacancies?.note(round);
    const result = await round.addPlayers(players);
    count(-players.length);
    const unused = round.players.length + kept() === 0 && this.#arriving.get(round) === 0;
    if (unused && this.#copies.has(round) && round.stage === Stage.WAITING) round.destroy();
    return result;
  }

  listRound(round: Round): Venue[] {
    if (!round.joinable || this.lineups.has(round)) return [];
    const players = this.#playersIn(round);
    const freeSeats = round.freeSeats - (this.abroad?.kept(round) ?? 0);
    return [
      { id: round.id, arena: mapOf(round), players, freeSeats, started: !isBeforePlay(round) },
    ];
  }

  listEmpty(arena: Arena): Venue {
    const limit = this.#mg.getArenaConfig(arena).get('maxPlayers');
    const freeSeats = limit > 0 ? limit : Infinity;
    return { id: arena.id, arena: arena.id, players: 0, freeSeats, started: false };
  }

  listCopy(arena: Arena): Venue[] {
    if (!this.#mg.supportsCopies) return [];
    // No arena's id has a capital.
    return [{ ...this.listEmpty(arena), id: `Copy of ${arena.id}`, newCopy: true }];
  }

  /** Made at the first search, so that a game whose queue is never used pays nothing for it. */
  get #index(): Vacancies {
    return (this.#vacancies ??= new Vacancies(this.#mg));
  }

  #count(round: Round): void {
    if (round.arena.template !== undefined) this.#copies[round.destroyed ? 'delete' : 'add'](round);
  }

  #playersIn(round: Round): number {
    const coming = (this.abroad?.kept(round) ?? 0) + (this.#arriving.get(round) ?? 0);
    return round.alivePlayers.length + coming;
  }

  #listOne(id: string): Venue[] {
    const round = this.#mg.getRound(id);
    if (round) return this.listRound(round);
    const arena = this.#mg.getArena(id);
    return arena ? [this.listEmpty(arena)] : [];
  }
}

export const venues: Feature<Venues> = {
  name: 'venues',
  shared: true,
  install: () => (mg) => new Venues(mg),
};
