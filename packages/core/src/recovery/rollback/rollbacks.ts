import { show } from '@arenakit/base';
import { arenaKey } from '../../contracts/arena.js';
import type { ConfigReader } from '../../contracts/config-keys.js';
import { UnreadableDocumentError } from '../../contracts/errors.js';
import type { HostWorld } from '../../contracts/host/host-world.js';
import { overlaps, type Bounds } from '../../contracts/world/bounds.js';
import type { Position } from '../../contracts/world/position.js';
import type { BackgroundTasks } from '../../kernel/background-tasks.js';
import type { DocumentCollection } from '../../kernel/document-collection.js';
import type { OpenCollections } from '../../kernel/open-collections.js';
import { SpatialIndex } from '../../kernel/spatial-index.js';
import type { Worlds } from '../../kernel/worlds.js';
import { ArenaRollback, type ArenaPlace } from './arena-rollback.js';
import { OriginalBlocks } from './original-blocks.js';
import { ROLLBACK_FORMAT, type RollbackRecord } from './record.js';
import { Restorer, type RestorerDependencies } from './restorer.js';

interface RollbacksDependencies extends RestorerDependencies {
  readonly worlds: Worlds;
  readonly tasks: BackgroundTasks;
  readonly collections: OpenCollections;
  /** Called when a restored arena is saved. The arena stays closed until `reopen` is called. */
  readonly onSaved: (place: ArenaPlace, reopen: () => void) => void;
  /** Called when an arena is idle again. */
  readonly onIdle: (rollback: ArenaRollback) => void;
}

/**
 * Keeps the rollback of every arena that is not idle. An arena is idle when it is neither in use
 * nor being restored. A rollback is created, made durable, used and restored. It is dropped only
 * after the host has saved the restored world, so it can outlast its round and its plugin.
 */
export class Rollbacks {
  readonly store: DocumentCollection<RollbackRecord>;
  readonly originals = new OriginalBlocks();
  readonly restorer: Restorer;
  readonly #deps: RollbacksDependencies;
  /**
   * The values are lists, which are much smaller than sets. An arena has several rollbacks only
   * during recovery.
   */
  readonly #byArena = new Map<string, ArenaRollback[]>();
  readonly #byWorld = new Map<string, Set<ArenaRollback>>();
  readonly #index = new SpatialIndex<ArenaRollback>();
  /** The keys of the arenas that have an unreadable record. These arenas stay closed. */
  readonly #blocked = new Set<string>();

  constructor(deps: RollbacksDependencies, budget: number) {
    this.#deps = deps;
    this.store = deps.collections.open(ROLLBACK_FORMAT);
    this.restorer = new Restorer(deps, budget, (rollback) => this.#close(rollback));
  }

  /** Continues the rollbacks that an earlier run did not finish. */
  recover(): void {
    const { host, log } = this.#deps;
    for (const key of this.store.unreadable.keys()) this.#blocked.add(key.replace(/\/\d+$/, ''));
    for (const [key, record] of this.store.documents) {
      const { plugin, arena, world, baseline } = record;
      const rollback = this.#add({ plugin, arena, world, bounds: baseline?.bounds });
      rollback.adopt(key, record);
      this.restorer.add(rollback);
      if (!host.getWorld(world)) {
        log.warn(`${this.store.locate(key)} waits for world ${show(world)}, which is missing.`);
      }
    }
  }

  /** Returns the rollback whose bounds contain this position. */
  at(world: string, position: Position): ArenaRollback | undefined {
    return this.#index.at(world, position);
  }

  /** Returns the rollback of the arena with this key, if a round is using that arena. */
  inUse(key: string): ArenaRollback | undefined {
    return this.#byArena.get(key)?.find(({ config }) => config);
  }

  overlapping(world: string, bounds: Bounds): ArenaRollback[] {
    return this.#index.overlapping(world, bounds);
  }

  isIdle({ plugin, arena, world }: Omit<ArenaPlace, 'bounds'>): boolean {
    const key = arenaKey(plugin, arena);
    const rollbacks = this.#byArena.get(key) ?? [];
    return !this.#blocked.has(key) && rollbacks.every((rollback) => rollback.place.world !== world);
  }

  /**
   * Removes the items that a crash has left in an idle arena. A round without a rollback stores no
   * record, so `recover` does not know of its items.
   */
  removeLeftovers(place: Omit<ArenaPlace, 'bounds'>): void {
    const { host } = this.#deps;
    const key = arenaKey(place.plugin, place.arena);
    const world = host.getWorld(place.world);
    if (world && host.entities?.count(place.world, key) && this.isIdle(place))
      world.clearItems(key);
  }

  /** Takes a snapshot of the arena. The arena will be restored to the state that it has now. */
  begin(place: ArenaPlace, config: ConfigReader, { undo }: { undo: boolean }): ArenaRollback {
    const world = this.#deps.worlds.require(place.world);
    const { plugin, arena, bounds } = place;
    const record = undo && {
      plugin,
      arena,
      world: place.world,
      baseline: bounds && { bounds, saved: world.captureRegion(bounds) },
      // The baseline includes changes by rounds without bounds, so keep the old values of those
      // blocks too.
      originals: bounds ? this.originals.within(place.world, bounds) : [],
    };
    this.removeLeftovers(place);
    const rollback = this.#add(place);
    rollback.config = config;
    if (record) rollback.records = [record];
    rollback.durable = !record || this.#deps.worlds.temporary.has(place.world);
    this.#deps.tasks.retry(`record arena ${show(rollback.arenaKey)}`, () =>
      this.makeDurable(rollback),
    );
    return rollback;
  }

  /** Resolves when the arena could be restored after a crash. */
  async makeDurable(rollback: ArenaRollback): Promise<void> {
    if (rollback.durable || !rollback.config) return;
    // The host saves first. Otherwise a crash could return items to a player who has just put them
    // in a chest, and the baseline would bring back the full chest as well.
    await this.#deps.host.save();
    if (!rollback.config) return;
    rollback.commitBaseline();
    await this.store.flush(rollback.keys);
    rollback.durable = true;
  }

  restore(rollback: ArenaRollback): void {
    rollback.config = undefined;
    // The first change to an arena stores its rollback, so an unstored one has nothing to undo. Its
    // baseline may contain changes by rounds without bounds, which may have been undone since.
    // Restoring the baseline would bring those changes back, with no record of them.
    const unstored = !rollback.durable && rollback.keys.length === 0;
    if (unstored && rollback.records[0]?.originals.length) rollback.records.length = 0;
    rollback.dropLogInsideBaseline();
    this.restorer.add(rollback);
  }

  /** Throws if the arena's idle state is unknown, because one of its records cannot be read. */
  assertKnown({ plugin, arena }: ArenaPlace): void {
    if (!this.#blocked.has(arenaKey(plugin, arena))) return;
    throw new UnreadableDocumentError(
      `Arena ${show(arena)} cannot be copied, because its rollback record cannot be read.`,
    );
  }

  /** Applies every unfinished rollback at this place to a new copy of the place's world. */
  undoIn(copy: HostWorld, { world, bounds }: ArenaPlace): void {
    const rollbacks = [...(this.#byWorld.get(world) ?? [])].filter(
      ({ place }) => !bounds || !place.bounds || overlaps(bounds, place.bounds),
    );
    const records = rollbacks.flatMap(({ records }) => records);
    for (const { baseline } of records) {
      if (baseline) copy.restoreRegion(baseline.bounds, baseline.saved).step(Infinity);
    }
    for (const { position, block } of records.flatMap(({ originals }) => originals)) {
      copy.setBlock(position, block);
    }
  }

  /**
   * Drops the rollbacks in a temporary world that is about to be removed. Nothing there needs
   * restoring.
   */
  abandon(world: string): void {
    for (const rollback of [...(this.#byWorld.get(world) ?? [])]) {
      this.restorer.delete(rollback);
      for (const { position } of rollback.records.flatMap(({ originals }) => originals)) {
        rollback.releaseLogged(position);
      }
      this.#forget(rollback);
    }
  }

  #forget(rollback: ArenaRollback): void {
    const { arenaKey: key, place } = rollback;
    const others = this.#byArena.get(key)?.filter((other) => other !== rollback) ?? [];
    if (others.length > 0) this.#byArena.set(key, others);
    else this.#byArena.delete(key);
    const inWorld = this.#byWorld.get(place.world);
    if (inWorld?.delete(rollback) && inWorld.size === 0) this.#byWorld.delete(place.world);
    this.#index.delete(rollback);
  }

  #add(place: ArenaPlace): ArenaRollback {
    const stored = !this.#deps.worlds.temporary.has(place.world);
    const rollback = new ArenaRollback(place, stored ? this.store : undefined, this.originals);
    this.#byArena.set(
      rollback.arenaKey,
      (this.#byArena.get(rollback.arenaKey) ?? []).concat([rollback]),
    );
    this.#byWorld.set(
      place.world,
      (this.#byWorld.get(place.world) ?? new Set<ArenaRollback>()).add(rollback),
    );
    if (place.bounds) this.#index.add(rollback, place.world, place.bounds);
    return rollback;
  }

  /**
   * Saves a restored arena and deletes its records. The arena stays closed until they are gone.
   * Otherwise a crash would undo whatever is built there next.
   */
  #close(rollback: ArenaRollback): void {
    const { tasks, host, onSaved, onIdle } = this.#deps;
    const discardRecords = async (): Promise<void> => {
      if (rollback.keys.length === 0) return;
      await host.save();
      for (const key of rollback.keys) this.store.delete(key);
      await this.store.flush(rollback.keys);
    };
    const reopen = (): void => {
      this.#forget(rollback);
      if (this.isIdle(rollback.place)) onIdle(rollback);
    };
    tasks.retry(`save the restored arena ${show(rollback.arenaKey)}`, discardRecords, () =>
      onSaved(rollback.place, reopen),
    );
  }
}
