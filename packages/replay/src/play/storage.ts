import { StorageError, type Storage } from '@arenakit/core';
import { MemoryStorage } from '@arenakit/storage';
import type { InputOf, Recording } from '../file/format.js';

type Stored = InputOf<'stored'>;

const nameOf = ({ verb, collection, key }: Pick<Stored, 'verb' | 'collection' | 'key'>): string =>
  JSON.stringify([verb, collection, key]);

/** The plugin's data in memory. Each read and write ends when it did in the recording. */
export class ReplayStorage {
  readonly #memory = new MemoryStorage();
  /** Those that are still to end, and that nothing waits for. */
  readonly #coming = new Map<string, Stored[]>();
  readonly #waiting = new Map<Stored, () => void>();
  /** Undefined while the plugin loads. */
  readonly #now: () => number | undefined;

  /** @internal */
  constructor({ start, inputs }: Recording, now: () => number | undefined) {
    this.#now = now;
    for (const entry of start.data.documents) void this.#memory.write(...entry);
    for (const input of inputs) {
      if (input.input === 'brought') this.#put(input);
      if (input.input !== 'stored') continue;
      const others = this.#coming.get(nameOf(input));
      if (others) others.push(input);
      else this.#coming.set(nameOf(input), [input]);
    }
  }

  /** With transactions only if the recorded one had them, since they take fewer steps. */
  view({ transactions }: { transactions: boolean }): Storage {
    const memory = this.#memory;
    const transaction: Storage['transaction'] = (where, keys, decide) => {
      const attempt = memory.transaction(where, keys, decide);
      return () => this.#inTime('write', where, keys, attempt);
    };
    return {
      keys: (where) => memory.keys(where),
      locate: (where, key) => memory.locate(where, key),
      read: (where, key) => this.#inTime('read', where, [key], () => memory.read(where, key)),
      write: (where, key, document) =>
        this.#inTime('write', where, [key], () => memory.write(where, key, document)),
      delete: (where, key) => this.#inTime('write', where, [key], () => memory.delete(where, key)),
      ...(transactions && { transaction, changes: (...what) => memory.changes(...what) }),
    };
  }

  /** What the replay did not ask for was another round's doing, or another server's. */
  end(stored: Stored): void {
    const resume = this.#waiting.get(stored);
    if (stored.fault === undefined && (!resume || stored.verb === 'read')) this.#put(stored);
    if (resume) resume();
    else this.#coming.get(nameOf(stored))?.shift();
    this.#waiting.delete(stored);
  }

  /** Nothing waits any more. */
  open(): void {
    this.#coming.clear();
    for (const resume of this.#waiting.values()) resume();
    this.#waiting.clear();
  }

  #put({ collection, key, document }: Pick<Stored, 'collection' | 'key' | 'document'>): void {
    if (document === undefined) void this.#memory.delete(collection, key);
    else void this.#memory.write(collection, key, document);
  }

  async #inTime<T>(
    verb: Stored['verb'],
    collection: string,
    keys: readonly string[],
    work: () => Promise<T>,
  ): Promise<T> {
    const recorded = keys.flatMap((key) => this.#claim({ verb, collection, key }) ?? []);
    const ended = (stored: Stored): Promise<void> =>
      new Promise((resolve) => this.#waiting.set(stored, resolve));
    if (recorded.length > 0) await Promise.all(recorded.map(ended));
    const fault = recorded.find((stored) => stored.fault !== undefined)?.fault;
    if (fault !== undefined) throw new StorageError(fault);
    return work();
  }

  /** A write may have queued behind another round's. A read that began later is another read. */
  #claim(wanted: Pick<Stored, 'verb' | 'collection' | 'key'>): Stored | undefined {
    const now = this.#now();
    const coming = this.#coming.get(nameOf(wanted));
    if (now === undefined || !coming) return undefined;
    const index = coming.findIndex(({ began }) => began >= now);
    const fits = index >= 0 && (wanted.verb === 'write' || coming[index]?.began === now);
    return fits ? coming.splice(index, 1)[0] : undefined;
  }
}
