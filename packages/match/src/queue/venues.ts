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
import { links } from '../play/links.js';
import { isBeforePlay } from '../play/moments.js';
import type { Listing } from './choice.js';
import type { QueueRefusal } from './company.js';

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

  get mayCopy(): boolean {
    return this.#copies.size < this.copyLimit;
  }

  /** All that can be joined or opened here now. */
  list(): Venue[] {
    const mg = this.#mg;
    const { arenas } = mg;
    if (this.abroad?.closed) return [];
    return [
      ...arenas.flatMap((arena) => {
        const round = mg.getRound(arena);
        return round ? this.listRound(round) : this.listEmpty(arena);
      }),
      ...[...this.#gathering].flatMap((round) => this.listRound(round)),
      ...(this.mayCopy ? arenas.flatMap((arena) => this.listCopy(arena)) : []),
    ];
  }

  /** This server's first, so that they win a tie. */
  listEverywhere(): Venue[] {
    return [...this.list(), ...(this.abroad?.list('now') ?? [])];
  }

  /** What there would be if nobody were playing. */
  listAll(): Venue[] {
    const copies = (arena: Arena): Venue[] => (this.copyLimit > 0 ? this.listCopy(arena) : []);
    const arenas = this.abroad?.closed ? [] : this.#mg.arenas;
    const here = arenas.flatMap((arena) => [this.listEmpty(arena), ...copies(arena)]);
    return [...here, ...(this.abroad?.list('idle') ?? [])];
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
  async enter(round: Round, players: readonly Player[]): Promise<Admission> {
    const kept = (): number => this.abroad?.kept(round) ?? 0;
    if (this.abroad?.closed) return { ok: false, reason: 'draining' };
    if (kept() > 0 && round.freeSeats - kept() < players.length)
      return { ok: false, reason: 'full' };
    const count = (change: number): unknown =>
      this.#arriving.set(round, (this.#arriving.get(round) ?? 0) + change);
    count(players.length);
    const result = await round.addPlayers(players);
    count(-players.length);
    const unused = round.players.length + kept() === 0 && this.#arriving.get(round) === 0;
    if (unused && this.#copies.has(round) && round.stage === Stage.WAITING) round.destroy();
    return result;
  }

  listRound(round: Round): Venue[] {
    if (!round.joinable || this.#mg.use(links).lineups.has(round)) return [];
    const { id, alivePlayers } = round;
    const kept = this.abroad?.kept(round) ?? 0;
    const players = alivePlayers.length + kept + (this.#arriving.get(round) ?? 0);
    const freeSeats = round.freeSeats - kept;
    return [{ id, arena: mapOf(round), players, freeSeats, started: !isBeforePlay(round) }];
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
}

export const venues: Feature<Venues> = { name: 'venues', install: () => (mg) => new Venues(mg) };
