import { groupBy, hashText, messageOf } from '@arenakit/base';
import type { DocumentFormat, KnownPlayer, Storage } from '@arenakit/core';
import { inBatches, readDocument, readDocumentSync, writeDocument } from '@arenakit/core/internal';
import * as z from 'zod/mini';

export const NAMES: DocumentFormat<KnownPlayer[]> = {
  collection: 'host-names',
  schema: z.array(z.object({ id: z.string(), name: z.string() })),
};

/** This is part of the stored format. */
const PARTS = 256;

/** Players by their names in lower case. */
type PlayersByName = Map<string, KnownPlayer>;

const partOf = (name: string): string => String(hashText(name.toLowerCase()) % PARTS);
const byName = (players: readonly KnownPlayer[]): PlayersByName =>
  new Map(players.map((player) => [player.name.toLowerCase(), Object.freeze(player)]));

/**
 * Finds the player who last had a name. The names are spread over a fixed number of documents, the
 * parts, and a part is read when it is first needed.
 */
export class NameIndex {
  /** The keys of the parts that are known to be stored. */
  readonly storedParts = new Set<string>();
  readonly #storage: Storage;
  readonly #report: (message: string) => void;
  readonly #parts = new Map<string, PlayersByName>();
  readonly #unreadableParts = new Set<string>();
  readonly #unwritten: PlayersByName = new Map();

  constructor(storage: Storage, report: (message: string) => void) {
    this.#storage = storage;
    this.#report = report;
  }

  add({ id, name }: KnownPlayer): void {
    this.#unwritten.set(name.toLowerCase(), Object.freeze({ id, name }));
  }

  find(name: string): KnownPlayer | undefined {
    const lowerCase = name.toLowerCase();
    return this.#unwritten.get(lowerCase) ?? this.#readSync(partOf(name))?.get(lowerCase);
  }

  /** Stores the names that were added. Calls to `write` and `add` must not overlap. */
  async write(): Promise<void> {
    const groups = groupBy([...this.#unwritten.values()], ({ name }) => partOf(name));
    await inBatches(groups, (players) => this.#addToPart(partOf(players[0].name), players));
  }

  async #addToPart(key: string, players: readonly KnownPlayer[]): Promise<void> {
    // An unreadable part counts too, so that the index is built again when it is moved away.
    this.storedParts.add(key);
    const part = await this.#read(key);
    if (!part) return;
    const added = byName(players);
    const isStored = ([name, player]: [string, KnownPlayer]): boolean =>
      part.get(name)?.id === player.id && part.get(name)?.name === player.name;
    if (![...added].every(isStored)) {
      const merged = new Map([...part, ...added]);
      await writeDocument(this.#storage, NAMES, key, [...merged.values()]);
      this.#parts.set(key, merged);
    }
    for (const name of added.keys()) this.#unwritten.delete(name);
  }

  async #read(key: string): Promise<PlayersByName | undefined> {
    if (this.#parts.has(key)) return this.#parts.get(key);
    try {
      this.#parts.set(key, byName((await readDocument(this.#storage, NAMES, key)) ?? []));
    } catch (error) {
      this.#reportOnce(key, error);
    }
    return this.#parts.get(key);
  }

  #readSync(key: string): PlayersByName | undefined {
    if (this.#parts.has(key) || !this.#storage.readSync) return this.#parts.get(key);
    try {
      this.#parts.set(key, byName(readDocumentSync(this.#storage, NAMES, key) ?? []));
    } catch (error) {
      this.#reportOnce(key, error);
    }
    return this.#parts.get(key);
  }

  #reportOnce(key: string, error: unknown): void {
    if (this.#unreadableParts.has(key)) return;
    this.#unreadableParts.add(key);
    this.#report(
      `Some players cannot be found by name while they are offline. ${messageOf(error)}`,
    );
  }
}
