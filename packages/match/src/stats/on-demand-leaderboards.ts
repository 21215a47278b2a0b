import type { Minigame } from '@arenakit/core';
import { LeaderboardSet } from './leaderboard-set.js';
import { records, type PlayerRecord } from './records.js';

/**
 * Ranks the wins, losses and draws of a game that defines no stats. Such a game does not keep its
 * records in memory, so they are read on first use. After that, only this server's changes update
 * the leaderboards.
 */
export class OnDemandLeaderboards {
  readonly #mg: Minigame;
  #boards: LeaderboardSet | undefined;
  #loadStarted = false;

  constructor(mg: Minigame) {
    this.#mg = mg;
  }

  /** Undefined until the records have been read. If the read fails, the next access tries again. */
  get boards(): LeaderboardSet | undefined {
    if (!this.#loadStarted) this.#load().catch(() => (this.#loadStarted = false));
    this.#loadStarted = true;
    return this.#boards;
  }

  async #load(): Promise<void> {
    const all = this.#mg.use(records).collection;
    const known = new Map<string, PlayerRecord | undefined>();
    const hooks = [
      all.onUpdate((id, record) => known.set(id, record)),
      all.onDelete((id) => known.set(id, undefined)),
    ];
    try {
      // A record that changed during the read is newer than the copy that the read returns.
      for (const [id, record] of await all.fetchEntries()) {
        if (!known.has(id)) known.set(id, record);
      }
    } catch (error) {
      for (const stop of hooks) stop();
      throw error;
    }
    const source = {
      entries: () => [...known].filter((entry): entry is [string, PlayerRecord] => !!entry[1]),
      onUpdate: all.onUpdate.bind(all),
      onDelete: all.onDelete.bind(all),
    };
    this.#boards = new LeaderboardSet(this.#mg, source, ['wins', 'losses', 'draws']);
  }
}
