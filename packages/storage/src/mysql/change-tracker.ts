import type { ChangedKeys } from '@arenakit/core';
import { randomBytes } from 'node:crypto';
import type { Query } from './database.js';
import { fromBytes, toBytes } from './names.js';

/**
 * A reported revision is the database's revision plus this much for each restore that was noticed.
 * So a revision from before a restore is never mistaken for one from after it.
 */
const REVISIONS_PER_RESTORE = 2 ** 40;

/**
 * Lists the keys of one collection that have changed, and notices when the database is restored
 * from a backup. The revision cannot show a restore, because new writes raise it again. So the
 * tracker stores the last revision that it reported in a row of its own, the marker. A restore
 * removes that row, or sets it back. Calls to `changes` must not overlap.
 */
export class ChangeTracker {
  readonly #query: Query;
  readonly #collection: Buffer;
  readonly #markerId = randomBytes(16);
  /** The revision in the marker, or null if there is no marker. */
  #marked: number | null = null;
  #reported = 0;
  /** The revisions of the keys that were read or written, if they are newer than `#reported`. */
  readonly #seenAhead = new Map<string, number>();
  #restores = 0;

  constructor(query: Query, collection: string) {
    this.#query = query;
    this.#collection = toBytes(collection);
  }

  /** Notes that this server knows a key at this revision. The marker may not cover it yet. */
  saw(key: string, revision: number): void {
    if (revision > this.#reported) this.#seenAhead.set(key, revision);
  }

  async changes(since: number | undefined): Promise<ChangedKeys> {
    const expected = new Map(this.#seenAhead);
    const [state] = await this.#query<{ revision: number | null; marked: number | null }[]>(
      `SELECT (SELECT revision FROM arenakit_collections WHERE collection = ?) AS revision,
        (SELECT serial FROM arenakit_receipts WHERE writer = ?) AS marked`,
      this.#collection,
      this.#markerId,
    );
    const revision = state?.revision ?? 0;
    const marked = state?.marked ?? null;
    const from = (since ?? -1) - this.#restores * REVISIONS_PER_RESTORE;
    const keys = from < 0 || from > revision ? undefined : await this.#keysIn(from, revision);
    const listed = new Set(keys);
    const lostWrite = keys && [...expected].some(([key, at]) => at > from && !listed.has(key));
    const restored = marked !== this.#marked || revision < this.#reported || lostWrite;

    if (restored) this.#restores++;
    this.#reported = revision;
    for (const [key, at] of this.#seenAhead) {
      if (at <= revision || at === expected.get(key)) this.#seenAhead.delete(key);
    }
    await this.#moveMarker(marked, revision);
    return {
      revision: revision + this.#restores * REVISIONS_PER_RESTORE,
      keys: restored ? undefined : keys,
    };
  }

  async removeMarker(): Promise<void> {
    if (this.#marked === null) return;
    await this.#query('DELETE FROM arenakit_receipts WHERE writer = ?', this.#markerId);
  }

  async #keysIn(from: number, revision: number): Promise<string[]> {
    if (from === revision) return [];
    const rows = await this.#query<{ name: Buffer }[]>(
      `SELECT name FROM arenakit_documents FORCE INDEX (by_revision)
        WHERE collection = ? AND revision > ?`,
      this.#collection,
      from,
    );
    return rows.map(({ name }) => fromBytes(name));
  }

  /** If a restore has changed the marker since it was read, the next call finds a wrong marker. */
  async #moveMarker(from: number | null, to: number): Promise<void> {
    this.#marked = from;
    if (to === (from ?? 0)) return;
    try {
      if (from === null) {
        const sql = 'INSERT INTO arenakit_receipts (writer, serial) VALUES (?, ?)';
        await this.#query(sql, this.#markerId, to);
      } else {
        const sql = 'UPDATE arenakit_receipts SET serial = ? WHERE writer = ? AND serial = ?';
        await this.#query(sql, to, this.#markerId, from);
      }
      this.#marked = to;
    } catch {
      // A database that takes no writes must stay readable. The next call tries again.
    }
  }
}
