import type { HeadlessPlayer } from '../player/player.js';
import type { Chunk } from '../world/chunk.js';
import type { HeadlessWorld } from '../world/world.js';
import { keyOf, type HostRecord, type PlayerRecord } from './records.js';

/** What has changed since the last save that succeeded. */
export class Unsaved {
  readonly chunks = new Map<Chunk, HeadlessWorld>();
  /** Those that are new, or whose dropped items have changed. */
  readonly worlds = new Set<HeadlessWorld>();
  /** Everyone who has ever connected, as last captured. */
  readonly players = new Map<string, PlayerRecord>();
  readonly #captured = new Map<string, HostRecord>();

  capturePlayer(player: HeadlessPlayer): void {
    const { id, name, receipt, belongings, host } = player;
    const lasting = host.getWorld(player.location.world)?.temporary === false;
    const location = lasting ? player.location : host.spawn;
    const last = this.players.get(id);
    // Locations and belongings are replaced rather than edited, so comparing them is enough.
    const same = last?.location === location && last.belongings === belongings;
    if (same && last.receipt === receipt && last.name === name) return;
    const record = { kind: 'player', id, name, location, receipt, belongings } as const;
    this.players.set(id, record);
    this.#keep(record);
  }

  /** Everything unsaved, as it is at this instant. */
  capture(online: Iterable<HeadlessPlayer>): HostRecord[] {
    for (const player of online) this.capturePlayer(player);
    for (const { name, items } of this.worlds) {
      const lying = items.all.map(({ item, position, tag }) => ({ item, position, tag }));
      this.#keep({ kind: 'world', name, items: lying });
    }
    for (const [chunk, world] of this.chunks) {
      this.#keep({ kind: 'chunk', world: world.name, chunk: chunk.save() });
    }
    this.worlds.clear();
    this.chunks.clear();
    return [...this.#captured.values()];
  }

  saved(records: readonly HostRecord[]): void {
    for (const record of records) {
      if (this.#captured.get(keyOf(record)) === record) this.#captured.delete(keyOf(record));
    }
  }

  #keep(record: HostRecord): void {
    this.#captured.set(keyOf(record), record);
  }
}
