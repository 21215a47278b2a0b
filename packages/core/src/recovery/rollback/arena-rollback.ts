import { arenaKey } from '../../contracts/arena.js';
import type { ConfigReader } from '../../contracts/config-keys.js';
import type { Block } from '../../contracts/world/block.js';
import { contains, type Bounds } from '../../contracts/world/bounds.js';
import { blockAt, type Position } from '../../contracts/world/position.js';
import type { DocumentCollection } from '../../kernel/document-collection.js';
import type { OriginalBlocks } from './original-blocks.js';
import type { Original, RollbackRecord } from './record.js';

/** A log is split into records of this many blocks, so that a write stays small. */
const ORIGINALS_PER_RECORD = 1024;

export interface ArenaPlace {
  readonly plugin: string;
  readonly arena: string;
  readonly world: string;
  readonly bounds?: Bounds | undefined;
}

/** An arena that is not idle, with all that is needed to return it to what it was. */
export class ArenaRollback {
  readonly place: ArenaPlace;
  /** Also the tag on the items dropped in it. */
  readonly arenaKey: string;
  /** The config of the round that is using the arena. Unset once it is on its way back. */
  config: ConfigReader | undefined;
  /** Whether its first record is durable. */
  durable = false;
  /** Empty when rollback is off. */
  records: RollbackRecord[] = [];
  /** Where `records` are stored, by index. The first is not stored until `commit`. */
  keys: string[] = [];
  /** Undefined in a temporary world, which no crash can leave dirty. */
  readonly #store: DocumentCollection<RollbackRecord> | undefined;
  readonly #originals: OriginalBlocks;
  #baselineStored = false;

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

  /** Takes over a record that an earlier run left behind. */
  adopt(key: string, record: RollbackRecord): void {
    this.keys.push(key);
    this.records.push(record);
    for (const original of record.originals) this.#originals.hold(this, this.place.world, original);
  }

  /** Queues the first record, if it is not yet. From then on no save of the world can overtake it. */
  commit(): void {
    if (this.keys.length === 0 && this.records.length > 0) this.#queue(0);
  }

  /** Call it once the host has saved all that the baseline shows. Until then, changes are logged. */
  commitBaseline(): void {
    this.#baselineStored = true;
    if (this.records.length > 0) this.#queue(0);
  }

  /** For its rollback, in which the baseline covers what was logged inside it. Storage keeps the log. */
  dropCoveredLog(): void {
    const { bounds } = this.place;
    for (const [index, record] of this.records.entries()) {
      if (!bounds || record.baseline) continue;
      const isCovered = ({ position }: Original): boolean => contains(bounds, position);
      for (const { position } of record.originals.filter(isCovered)) this.unlog(position);
      const originals = record.originals.filter((original) => !isCovered(original));
      this.records[index] = { ...record, originals };
    }
  }

  /** A block inside its bounds is about to change. */
  cover(position: Position, previous: Block): void {
    if (this.#store && !this.#baselineStored) this.log(position, previous);
  }

  /** Notes a block that no baseline covers, before it changes. The first old value wins. */
  log(position: Position, previous: Block): void {
    let record = this.records.at(-1);
    const { plugin, arena, world } = this.place;
    if (!record || this.#originals.holdersOf(world, position).includes(this)) return;
    this.commit();
    if (record.baseline || record.originals.length >= ORIGINALS_PER_RECORD) {
      record = { plugin, arena, world, originals: [] };
      this.records.push(record);
    }
    const offered = { position: blockAt(position), block: previous };
    record.originals.push(this.#originals.hold(this, world, offered));
    this.#queue(this.records.length - 1);
  }

  /** The block is back to what it was. */
  unlog(position: Position): void {
    this.#originals.release(this, this.place.world, position);
  }

  #queue(index: number): void {
    if (!this.#store) return;
    const record = this.records[index];
    let key = this.keys[index];
    if (key === undefined) {
      key = this.#store.freeKey(`${this.arenaKey}/`, this.keys.length + 1);
      // Not pushed, which would reserve room for sixteen.
      this.keys = this.keys.concat([key]);
    }
    if (!record) return;
    const early = record.baseline && !this.#baselineStored;
    this.#store.set(key, early ? { ...record, baseline: undefined } : record);
  }
}
