import { idOf, type Cancel, type Engine, type Minigame } from '@arenakit/core';
import type { Interest, RoundList } from './state.js';
import { isInUse, keyOf, nameOf, rowOf, venueOf, type Venue } from './venue.js';

const PAGE_ROWS = 30;
const ARENA_CHANGES = ['arena:created', 'arena:updated', 'arena:deleted'] as const;
const ROUND_CHANGES = [
  'round:created',
  'round:destroyed',
  'stage:changed',
  'player:joined',
  'player:left',
] as const;

type Address = readonly [mg: Minigame, id: string];

/**
 * The rounds that match a search. All are looked at only when the search or the plugins change; after
 * that, events keep the list up to date, and only the rows of one page are described.
 */
export class Directory {
  readonly #engine: Engine;
  readonly #cancels: Cancel[];
  readonly #matches = new Map<string, Address>();
  #games: readonly Minigame[] | undefined;
  #search = '';
  #inUse = false;
  #shown: { readonly page: number; readonly addresses: readonly Address[] } | undefined;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#cancels = [
      ...ARENA_CHANGES.map((name) =>
        engine.on(name, ({ arena }) => this.#games?.forEach((mg) => this.#consider(mg, arena.id))),
      ),
      ...ROUND_CHANGES.map((name) =>
        engine.on(name, ({ round }) => {
          const mg = this.#games?.find(({ id }) => id === idOf(round.plugin));
          if (mg) this.#consider(mg, round.id);
        }),
      ),
    ];
  }

  list({ search = '', inUse = false, page: wanted = 0 }: Interest): RoundList {
    this.#refresh(search.trim().toLowerCase(), inUse);
    const pages = Math.max(1, Math.ceil(this.#matches.size / PAGE_ROWS));
    const page = Math.min(wanted, pages - 1);
    if (this.#shown?.page !== page) this.#shown = { page, addresses: this.#pageAt(page) };
    const venues = this.#shown.addresses.flatMap(([mg, id]) => venueOf(mg, id) ?? []);
    return { rows: venues.map(rowOf), matches: this.#matches.size, page, pages };
  }

  close(): void {
    for (const cancel of this.#cancels) cancel();
  }

  #refresh(search: string, inUse: boolean): void {
    const games = this.#engine.minigames;
    const sameGames =
      games.length === this.#games?.length && games.every((mg, i) => mg === this.#games?.[i]);
    if (sameGames && search === this.#search && inUse === this.#inUse) return;
    this.#games = [...games];
    this.#search = search;
    this.#inUse = inUse;
    this.#matches.clear();
    this.#shown = undefined;
    for (const mg of games) {
      const ids = new Set([...mg.arenas, ...mg.rounds].map(({ id }) => id));
      for (const id of ids) this.#consider(mg, id);
    }
  }

  #consider(mg: Minigame, id: string): void {
    const venue = venueOf(mg, id);
    const key = venue?.key ?? keyOf(mg.name, id);
    const wanted = venue !== undefined && this.#wants(venue);
    if (wanted === this.#matches.has(key)) return;
    if (wanted) this.#matches.set(key, [mg, id]);
    else this.#matches.delete(key);
    this.#shown = undefined;
  }

  #wants(venue: Venue): boolean {
    if (this.#inUse && !isInUse(venue)) return false;
    const { mg, arena } = venue;
    const search = this.#search;
    return !search || `${mg.name} ${nameOf(arena)} ${arena.id}`.toLowerCase().includes(search);
  }

  #pageAt(page: number): Address[] {
    const addresses: Address[] = [];
    let skip = page * PAGE_ROWS;
    for (const address of this.#matches.values()) {
      if (skip-- <= 0 && addresses.push(address) === PAGE_ROWS) break;
    }
    return addresses;
  }
}
