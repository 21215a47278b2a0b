import { idOf } from '@arenakit/base';
import {
  ARENA_CHANGES,
  directory,
  ROUND_CHANGES,
  Stage,
  type Cancel,
  type Engine,
  type Minigame,
} from '@arenakit/core';
import type { ViewOptions, RoundList, RoundRow } from './state.js';
import {
  isClosed,
  isInUse,
  keyOf,
  nameOf,
  remoteRowOf,
  rowOf,
  gameArenaOf,
  type GameArena,
} from './game-arena.js';

const PAGE_ROWS = 30;

type Match = readonly [mg: Minigame, id: string];

/**
 * Lists the rounds that match a search. It checks every round only when the search or the plugins
 * change. After that, events keep the list up to date, and only one page of rows is described.
 */
export class RoundSearch {
  readonly #engine: Engine;
  /** The `@server` that follows the names of this server's rounds, as it does for other servers. */
  readonly #suffix: string;
  readonly #cancels: Cancel[];
  readonly #matches = new Map<string, Match>();
  #games: readonly Minigame[] | undefined;
  #following: Cancel[] = [];
  #search = '';
  #inUse = false;
  #shown: { readonly page: number; readonly matches: readonly Match[] } | undefined;

  constructor(engine: Engine, serverName?: string) {
    this.#engine = engine;
    this.#suffix = serverName === undefined ? '' : `@${serverName}`;
    this.#cancels = [
      ...ARENA_CHANGES.map((name) =>
        engine.on(name, ({ arena }) =>
          this.#games?.forEach((mg) => this.#updateMatch(mg, arena.id)),
        ),
      ),
      ...ROUND_CHANGES.map((name) =>
        engine.on(name, ({ round }) => {
          const mg = this.#games?.find(({ id }) => id === idOf(round.plugin));
          if (mg) this.#updateMatch(mg, round.id);
        }),
      ),
    ];
  }

  list({ search = '', inUse = false, page: wanted = 0 }: ViewOptions): RoundList {
    this.#refresh(search.trim().toLowerCase(), inUse);
    const pages = Math.max(1, Math.ceil(this.#matches.size / PAGE_ROWS));
    const page = Math.min(wanted, pages - 1);
    if (this.#shown?.page !== page) this.#shown = { page, matches: this.#pageAt(page) };
    const rows = this.#shown.matches.flatMap(([mg, id]) => {
      const gameArena = gameArenaOf(mg, id);
      return gameArena ? this.#localRow(gameArena) : (remoteRowOf(mg, id) ?? []);
    });
    return { rows, matches: this.#matches.size, page, pages };
  }

  close(): void {
    for (const cancel of [...this.#cancels, ...this.#following]) cancel();
  }

  #localRow(gameArena: GameArena): RoundRow {
    const row = rowOf(gameArena);
    if (this.#suffix === '') return row;
    const stage = isClosed(gameArena) && !isInUse(gameArena) ? 'closed' : row.stage;
    return { ...row, name: row.name + this.#suffix, stage };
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
      for (const id of ids) this.#updateMatch(mg, id);
    }
    for (const cancel of this.#following) cancel();
    this.#following = games.map((mg) => {
      const rounds = mg.use(directory);
      for (const { id, remote } of rounds.list()) if (remote) this.#updateMatch(mg, id);
      return rounds.onChange((id, cause) => cause === 'change' && this.#updateMatch(mg, id));
    });
  }

  #updateMatch(mg: Minigame, id: string): void {
    const key = keyOf(mg.name, id);
    const wanted = this.#isMatch(mg, id);
    if (wanted === this.#matches.has(key)) return;
    if (wanted) this.#matches.set(key, [mg, id]);
    else this.#matches.delete(key);
    this.#shown = undefined;
  }

  #isMatch(mg: Minigame, id: string): boolean {
    const fits = (name: string, inUse: boolean): boolean =>
      (inUse || !this.#inUse) && `${mg.name} ${name} ${id}`.toLowerCase().includes(this.#search);
    const gameArena = gameArenaOf(mg, id);
    if (gameArena) return fits(nameOf(gameArena.arena) + this.#suffix, isInUse(gameArena));
    const row = remoteRowOf(mg, id);
    return row !== undefined && fits(row.name, row.players > 0 || row.phase !== Stage.WAITING);
  }

  #pageAt(page: number): Match[] {
    const matches: Match[] = [];
    let skip = page * PAGE_ROWS;
    for (const match of this.#matches.values()) {
      if (skip-- <= 0 && matches.push(match) === PAGE_ROWS) break;
    }
    return matches;
  }
}
