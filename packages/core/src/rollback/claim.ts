import { arenaKey } from '../arena/key.js';
import type { ConfigManager } from '../config/manager.js';
import type { Collection } from '../storage/collection.js';
import type { Block } from '../world/block.js';
import { contains, type Bounds } from '../world/bounds.js';
import { blockAt, type Position } from '../world/position.js';
import type { Originals } from './originals.js';
import type { Original, RollbackRecord } from './record.js';

/** A log is split into records of this many blocks, so that a write stays small. */
const ORIGINALS_PER_RECORD = 1024;

export interface Site {
  readonly plugin: string;
  readonly arena: string;
  readonly world: string;
  readonly bounds?: Bounds | undefined;
}

/** An arena that is not idle, with all that is needed to return it to what it was. */
export class Claim {
  readonly site: Site;
  /** Also the tag on the items dropped in it. */
  readonly owner: string;
  /** The config of the round that is using the arena. Unset once it is on its way back. */
  config: Pick<ConfigManager, 'get'> | undefined;
  /** Whether its first record is durable. */
  secured = false;
  /** Empty when rollback is off. */
  records: RollbackRecord[] = [];
  /** Where `records` are stored, by index. The first is not stored until `commit`. */
  keys: string[] = [];
  /** Undefined in a temporary world, which no crash can leave dirty. */
  readonly #store: Collection<RollbackRecord> | undefined;
  readonly #originals: Originals;
  #baselineStored = false;

  constructor(site: Site, store: Collection<RollbackRecord> | undefined, originals: Originals) {
    this.site = site;
    this.owner = arenaKey(site.plugin, site.arena);
    this.#store = store;
    this.#originals = originals;
  }

  /** Takes over a record that an earlier run left behind. */
  adopt(key: string, record: RollbackRecord): void {
    this.keys.push(key);
    this.records.push(record);
    for (const original of record.originals) this.#originals.hold(this, this.site.world, original);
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
    const { bounds } = this.site;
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
    const { plugin, arena, world } = this.site;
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
    this.#originals.release(this, this.site.world, position);
  }

  #queue(index: number): void {
    if (!this.#store) return;
    const record = this.records[index];
    let key = this.keys[index];
    if (key === undefined) {
      key = this.#store.freeKey(`${this.owner}/`, this.keys.length + 1);
      // Not pushed, which would reserve room for sixteen.
      this.keys = this.keys.concat([key]);
    }
    if (!record) return;
    const early = record.baseline && !this.#baselineStored;
    this.#store.set(key, early ? { ...record, baseline: undefined } : record);
  }
}
