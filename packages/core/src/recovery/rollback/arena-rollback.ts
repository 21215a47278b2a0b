import { arenaKey } from '../../contracts/arena.js';
import type { ConfigReader } from '../../contracts/config-keys.js';
import type { Block } from '../../contracts/world/block.js';
import { contains, type Bounds } from '../../contracts/world/bounds.js';
import { blockAt, type Position } from '../../contracts/world/position.js';
import type { DocumentCollection } from '../../kernel/document-collection.js';
import type { OriginalBlocks } from './original-blocks.js';
import { PlacedBlocks } from './placed-blocks.js';
import type { Original, RollbackRecord } from './record.js';

/** The log is split into records of this many blocks, so that each write stays small. */
const ORIGINALS_PER_RECORD = 1024;

export interface ArenaPlace {
  readonly plugin: string;
  readonly arena: string;
  readonly world: string;
  readonly bounds?: Bounds | undefined;
}

/**
 * Holds everything that is needed to restore one arena that is not idle. The baseline is a snapshot
 * of the blocks inside the arena's bounds. The log holds the old values of the changed blocks that
 * no stored baseline covers.
 */
export class ArenaRollback {
  readonly place: ArenaPlace;
  /** Identifies the arena. It is also the tag on the items that are dropped there. */
  readonly arenaKey: string;
  /**
   * The config of the round that is using the arena. It is undefined after the restore has begun.
   */
  config: ConfigReader | undefined;
  /** Whether the first record would survive a crash. */
  durable = false;
  /** This list is empty when the `rollback` config key is off. */
  records: RollbackRecord[] = [];
  /**
   * The storage key of each of the `records`. The first record is not stored until `commit` is
   * called.
   */
  keys: string[] = [];
  /** This is undefined in a temporary world, because a crash leaves nothing there to restore. */
  readonly #store: DocumentCollection<RollbackRecord> | undefined;
  readonly #originals: OriginalBlocks;
  #baselineStored = false;
  #placed: PlacedBlocks | undefined;

  constructor(
    place: ArenaPlace,
    store: DocumentCollection<RollbackRecord> | undefined,
    originals: OriginalBlocks,
  ) {
    this.place = place;
    this.arenaKey = arenaKey(place.plugin, place.arena);
    this.#store = store;
    this.#originals = originals;
  }

  /** The blocks that the round's players have placed. They are not stored. */
  get placed(): PlacedBlocks {
    return (this.#placed ??= new PlacedBlocks());
  }

  /** Takes over a record that an earlier run left behind. */
  adopt(key: string, record: RollbackRecord): void {
    this.keys.push(key);
    this.records.push(record);
    for (const original of record.originals) this.#originals.hold(this, this.place.world, original);
  }

  /**
   * Queues the first record for writing, unless it is already queued. After that, the world cannot
   * be saved before the record.
   */
  commit(): void {
    if (this.keys.length === 0 && this.records.length > 0) this.#queue(0);
  }

  /**
   * Stores the baseline. Call it after the host has saved everything that the baseline shows. Until
   * then, changes are logged.
   */
  commitBaseline(): void {
    this.#baselineStored = true;
    if (this.records.length > 0) this.#queue(0);
  }

  /**
   * Before a restore, drops the logged blocks that the baseline will restore anyway. The stored log
   * does not change.
   */
  dropLogInsideBaseline(): void {
    const { bounds } = this.place;
    for (const [index, record] of this.records.entries()) {
      if (!bounds || record.baseline) continue;
      const isCovered = ({ position }: Original): boolean => contains(bounds, position);
      for (const { position } of record.originals.filter(isCovered)) this.releaseLogged(position);
      const originals = record.originals.filter((original) => !isCovered(original));
      this.records[index] = { ...record, originals };
    }
  }

  /**
   * Called before a block inside the bounds changes. It logs the block if the baseline is not
   * stored yet.
   */
  logUntilBaselineStored(position: Position, previous: Block): void {
    if (this.#store && !this.#baselineStored) this.log(position, previous);
  }

  /**
   * Logs a block that no baseline covers, before the block changes. Only the first old value is
   * kept.
   */
  log(position: Position, previous: Block): void {
    let record = this.records.at(-1);
    const { plugin, arena, world } = this.place;
    if (!record || this.#originals.ownersOf(world, position).includes(this)) return;
    this.commit();
    if (record.baseline || record.originals.length >= ORIGINALS_PER_RECORD) {
      record = { plugin, arena, world, originals: [] };
      this.records.push(record);
    }
    const offered = { position: blockAt(position), block: previous };
    record.originals.push(this.#originals.hold(this, world, offered));
    this.#queue(this.records.length - 1);
  }

  /** Called when a block no longer needs to be restored from the log. */
  releaseLogged(position: Position): void {
    this.#originals.release(this, this.place.world, position);
  }

  #queue(index: number): void {
    if (!this.#store) return;
    const record = this.records[index];
    let key = this.keys[index];
    if (key === undefined) {
      key = this.#store.freeKey(`${this.arenaKey}/`, this.keys.length + 1);
      // `push` would reserve memory for sixteen keys.
      this.keys = this.keys.concat([key]);
    }
    if (!record) return;
    const withoutBaseline = record.baseline && !this.#baselineStored;
    this.#store.set(key, withoutBaseline ? { ...record, baseline: undefined } : record);
  }
}
