import type { Location } from '@arenakit/core';
import type { Chunk } from '../world/chunk.js';
import type { LitFires } from '../world/lit-fires.js';
import { keyOf, type HostRecord, type PlayerRecord, type SavedItem } from './records.js';

export type SavablePlayer = Omit<PlayerRecord, 'kind'>;

interface SavableWorld {
  readonly name: string;
  readonly entities: { readonly saved: SavedItem[] };
  readonly litFires: LitFires;
}

/** Tracks the changes since the last successful save. */
export class UnsavedChanges {
  readonly chunks = new Map<Chunk, SavableWorld>();
  /** The worlds that are new, or whose dropped items have changed. */
  readonly worlds = new Set<SavableWorld>();
  /** The latest record of each player who has been read from storage or has connected. */
  readonly players = new Map<string, PlayerRecord>();
  readonly #captured = new Map<string, HostRecord>();
  readonly #locationToSave: (location: Location) => Location;

  constructor(locationToSave: (location: Location) => Location) {
    this.#locationToSave = locationToSave;
  }

  capturePlayer(player: SavablePlayer): void {
    const { id, name, receipt, belongings } = player;
    const location = this.#locationToSave(player.location);
    const last = this.players.get(id);
    // Locations and belongings are replaced rather than edited, so comparing them is enough.
    const same = last?.location === location && last.belongings === belongings;
    if (same && last.receipt === receipt && last.name === name) return;
    const record = { kind: 'player', id, name, location, receipt, belongings } as const;
    this.players.set(id, record);
    this.#keep(record);
  }

  /** Returns a record of everything that is unsaved, as it is at this instant. */
  capture(online: Iterable<SavablePlayer>): HostRecord[] {
    for (const player of online) this.capturePlayer(player);
    for (const { name, entities } of this.worlds) {
      this.#keep({ kind: 'world', name, items: entities.saved });
    }
    for (const [chunk, world] of this.chunks) {
      this.#keep({ kind: 'chunk', world: world.name, chunk: world.litFires.without(chunk).save() });
    }
    this.worlds.clear();
    this.chunks.clear();
    return [...this.#captured.values()];
  }

  markSaved(records: readonly HostRecord[]): void {
    for (const record of records) {
      if (this.#captured.get(keyOf(record)) === record) this.#captured.delete(keyOf(record));
    }
  }

  #keep(record: HostRecord): void {
    this.#captured.set(keyOf(record), record);
  }
}
