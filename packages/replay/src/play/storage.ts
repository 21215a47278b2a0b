import { StorageError, type Storage } from '@arenakit/core';
import { MemoryStorage } from '@arenakit/storage';
import type { InputOf, Recording } from '../file/format.js';

type Stored = InputOf<'stored'>;

const nameOf = ({ verb, collection, key }: Pick<Stored, 'verb' | 'collection' | 'key'>): string =>
  JSON.stringify([verb, collection, key]);

/** Holds the plugin's data in memory. Each read and write ends when it did in the recording. */
export class ReplayStorage {
  readonly #memory = new MemoryStorage();
  /**
   * The recorded reads and writes that have not ended yet, and that the replay has not asked for.
   */
  readonly #expected = new Map<string, Stored[]>();
  readonly #waiting = new Map<Stored, () => void>();
  /** Returns the replay's tick, or undefined while the plugin loads. */
  readonly #now: () => number | undefined;

  /** @internal */
  constructor({ start, inputs }: Recording, now: () => number | undefined) {
    this.#now = now;
    for (const entry of start.data.documents) void this.#memory.write(...entry);
    for (const input of inputs) {
      if (input.input === 'brought') this.#put(input);
      if (input.input !== 'stored') continue;
      const others = this.#expected.get(nameOf(input));
      if (others) others.push(input);
      else this.#expected.set(nameOf(input), [input]);
    }
  }

  /**
   * Returns a storage for the engine. It has transactions only if the recorded storage had them,
   * because a write takes fewer steps with them.
   */
  view({ transactions }: { transactions: boolean }): Storage {
    const memory = this.#memory;
    const transaction: Storage['transaction'] = (where, keys, decide) => {
      const attempt = memory.transaction(where, keys, decide);
      return () => this.#atRecordedTime('write', where, keys, attempt);
    };
    return {
      keys: (where) => memory.keys(where),
      locate: (where, key) => memory.locate(where, key),
      read: (where, key) =>
        this.#atRecordedTime('read', where, [key], () => memory.read(where, key)),
      write: (where, key, document) =>
        this.#atRecordedTime('write', where, [key], () => memory.write(where, key, document)),
      delete: (where, key) =>
        this.#atRecordedTime('write', where, [key], () => memory.delete(where, key)),
      ...(transactions && { transaction, changes: (...what) => memory.changes(...what) }),
    };
  }

  /**
   * Ends a recorded read or write. If the replay did not ask for it, it came from another round or
   * another server.
   */
  end(stored: Stored): void {
    const resume = this.#waiting.get(stored);
    if (stored.fault === undefined && (!resume || stored.verb === 'read')) this.#put(stored);
    if (resume) resume();
    else this.#expected.get(nameOf(stored))?.shift();
    this.#waiting.delete(stored);
  }

  /** Releases every read and write that is waiting, and delays no later one. */
  open(): void {
    this.#expected.clear();
    for (const resume of this.#waiting.values()) resume();
    this.#waiting.clear();
  }

  #put({ collection, key, document }: Pick<Stored, 'collection' | 'key' | 'document'>): void {
    if (document === undefined) void this.#memory.delete(collection, key);
    else void this.#memory.write(collection, key, document);
  }

  async #atRecordedTime<T>(
    verb: Stored['verb'],
    collection: string,
    keys: readonly string[],
    work: () => Promise<T>,
  ): Promise<T> {
    const recorded = keys.flatMap((key) => this.#takeRecorded({ verb, collection, key }) ?? []);
    const ended = (stored: Stored): Promise<void> =>
      new Promise((resolve) => this.#waiting.set(stored, resolve));
    if (recorded.length > 0) await Promise.all(recorded.map(ended));
    const fault = recorded.find((stored) => stored.fault !== undefined)?.fault;
    if (fault !== undefined) throw new StorageError(fault);
    return work();
  }

  /**
   * Finds the recorded operation that matches a new one. A write may have begun later, because it
   * waited behind another round's write. A read must have begun in the same tick.
   */
  #takeRecorded(wanted: Pick<Stored, 'verb' | 'collection' | 'key'>): Stored | undefined {
    const now = this.#now();
    const expected = this.#expected.get(nameOf(wanted));
    if (now === undefined || !expected) return undefined;
    const index = expected.findIndex(({ began }) => began >= now);
    const fits = index >= 0 && (wanted.verb === 'write' || expected[index]?.began === now);
    return fits ? expected.splice(index, 1)[0] : undefined;
  }
}
