import type { Minigame } from '@arenakit/core';
import { Boards } from './boards.js';
import { records, type PlayerRecord } from './records.js';

/**
 * The wins, losses and draws of a game that defines no stats, and so keeps no records in memory. They
 * are read when first asked for, and then follow this server's changes.
 */
export class PlainBoards {
  readonly #mg: Minigame;
  #boards: Boards | undefined;
  #asked = false;

  constructor(mg: Minigame) {
    this.#mg = mg;
  }

  /** Undefined until they have been read. A read that fails is tried again at the next call. */
  get boards(): Boards | undefined {
    if (!this.#asked) this.#load().catch(() => (this.#asked = false));
    this.#asked = true;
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
      // What changed during the read is newer than what it brings.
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
    this.#boards = new Boards(this.#mg, source, ['wins', 'losses', 'draws']);
  }
}
