import { show } from '@arenakit/base';
import { arenaKey } from '../arena/key.js';
import type { Services } from '../engine/services.js';
import { UnreadableDocumentError } from '../errors.js';
import type { HostWorld } from '../host/host.js';
import type { Collection } from '../storage/collection.js';
import { overlaps, type Bounds } from '../world/bounds.js';
import type { Position } from '../world/position.js';
import { SpatialIndex } from '../world/spatial-index.js';
import { Claim, type Site } from './claim.js';
import { Originals } from './originals.js';
import { ROLLBACK_FORMAT, type RollbackRecord } from './record.js';
import { Restorer } from './restorer.js';

/**
 * Every arena that is not idle. A claim is taken, made durable, used, restored, and dropped only
 * after the host has saved the restored world. It outlives its round and its plugin.
 */
export class Claims {
  readonly store: Collection<RollbackRecord>;
  readonly originals = new Originals();
  readonly restorer: Restorer;
  readonly #services: Services;
  /** Lists, which are far smaller than sets. An arena has several claims only in recovery. */
  readonly #byOwner = new Map<string, Claim[]>();
  readonly #byWorld = new Map<string, Set<Claim>>();
  readonly #index = new SpatialIndex<Claim>();
  /** Arenas with a record that cannot be read, which stay closed. */
  readonly #blocked = new Set<string>();

  constructor(services: Services, budget: number) {
    this.#services = services;
    this.store = services.collection(ROLLBACK_FORMAT);
    this.restorer = new Restorer(services, budget, (claim) => this.#close(claim));
  }

  /** Takes up the rollbacks that an earlier run did not finish. */
  recover(): void {
    const { host, log } = this.#services;
    for (const key of this.store.unreadable.keys()) this.#blocked.add(key.replace(/\/\d+$/, ''));
    for (const [key, record] of this.store.documents) {
      const { plugin, arena, world, baseline } = record;
      const claim = this.#add({ plugin, arena, world, bounds: baseline?.bounds });
      claim.adopt(key, record);
      this.restorer.add(claim);
      if (!host.getWorld(world)) {
        log.warn(`${this.store.locate(key)} waits for world ${show(world)}, which is missing.`);
      }
    }
  }

  /** The claim whose bounds contain this position. */
  at(world: string, position: Position): Claim | undefined {
    return this.#index.at(world, position);
  }

  overlapping(world: string, bounds: Bounds): Claim[] {
    return this.#index.overlapping(world, bounds);
  }

  isIdle({ plugin, arena, world }: Site): boolean {
    const owner = arenaKey(plugin, arena);
    const claims = this.#byOwner.get(owner) ?? [];
    return !this.#blocked.has(owner) && claims.every((claim) => claim.site.world !== world);
  }

  /** What the arena is at this instant is what it will return to. */
  take(site: Site, config: NonNullable<Claim['config']>, { undo }: { undo: boolean }): Claim {
    const world = this.#services.world(site.world);
    const { plugin, arena, bounds } = site;
    const record = undo && {
      plugin,
      arena,
      world: site.world,
      baseline: bounds && { bounds, saved: world.captureRegion(bounds) },
      // The baseline includes what rounds without bounds have changed there, and will undo.
      originals: bounds ? this.originals.within(site.world, bounds) : [],
    };
    const claim = this.#add(site);
    claim.config = config;
    if (record) claim.records = [record];
    claim.secured = !record || this.#services.temporaryWorlds.has(site.world);
    this.#services.chores.insist(`record arena ${show(claim.owner)}`, () => this.secure(claim));
    return claim;
  }

  /** Resolves when a crash can no longer lose the arena. */
  async secure(claim: Claim): Promise<void> {
    if (claim.secured || !claim.config) return;
    // The host saves first. Otherwise a crash could rewind a player to before they filled a chest,
    // and the baseline would bring back the full chest as well.
    await this.#services.host.save();
    if (!claim.config) return;
    claim.commitBaseline();
    await this.store.flush(claim.keys);
    claim.secured = true;
  }

  release(claim: Claim): void {
    claim.config = undefined;
    // Its first change would have stored it, so nothing needs undoing. Going back to its baseline would
    // bring back, with no record, what rounds without bounds had done there and may since have undone.
    const unstored = !claim.secured && claim.keys.length === 0;
    if (unstored && claim.records[0]?.originals.length) claim.records.length = 0;
    claim.dropCoveredLog();
    this.restorer.add(claim);
  }

  /** Throws if there is no telling what the arena is like when idle. */
  assertKnown({ plugin, arena }: Site): void {
    if (!this.#blocked.has(arenaKey(plugin, arena))) return;
    throw new UnreadableDocumentError(
      `Arena ${show(arena)} cannot be copied, because its rollback record cannot be read.`,
    );
  }

  /** Does to a fresh copy of the site's world all that rollbacks are still to do at the site. */
  undoIn(copy: HostWorld, { world, bounds }: Site): void {
    const claims = [...(this.#byWorld.get(world) ?? [])].filter(
      ({ site }) => !bounds || !site.bounds || overlaps(bounds, site.bounds),
    );
    const records = claims.flatMap(({ records }) => records);
    for (const { baseline } of records) {
      if (baseline) copy.restoreRegion(baseline.bounds, baseline.saved).step(Infinity);
    }
    for (const { position, block } of records.flatMap(({ originals }) => originals)) {
      copy.setBlock(position, block);
    }
  }

  /** A temporary world is about to go, so nothing in it needs to be put back. */
  abandon(world: string): void {
    for (const claim of [...(this.#byWorld.get(world) ?? [])]) {
      this.restorer.delete(claim);
      for (const { position } of claim.records.flatMap(({ originals }) => originals)) {
        claim.unlog(position);
      }
      this.#forget(claim);
    }
  }

  #forget(claim: Claim): void {
    const { owner, site } = claim;
    const others = this.#byOwner.get(owner)?.filter((other) => other !== claim) ?? [];
    if (others.length > 0) this.#byOwner.set(owner, others);
    else this.#byOwner.delete(owner);
    const inWorld = this.#byWorld.get(site.world);
    if (inWorld?.delete(claim) && inWorld.size === 0) this.#byWorld.delete(site.world);
    this.#index.delete(claim);
  }

  #add(site: Site): Claim {
    const stored = !this.#services.temporaryWorlds.has(site.world);
    const claim = new Claim(site, stored ? this.store : undefined, this.originals);
    this.#byOwner.set(claim.owner, (this.#byOwner.get(claim.owner) ?? []).concat([claim]));
    this.#byWorld.set(site.world, (this.#byWorld.get(site.world) ?? new Set<Claim>()).add(claim));
    if (site.bounds) this.#index.add(claim, site.world, site.bounds);
    return claim;
  }

  /** The arena stays closed until its records are gone, or a crash would undo what is built next. */
  #close(claim: Claim): void {
    const { chores, host, games } = this.#services;
    const discardRecords = async (): Promise<void> => {
      if (claim.keys.length === 0) return;
      await host.save();
      for (const key of claim.keys) this.store.delete(key);
      await this.store.flush(claim.keys);
    };
    const { plugin, arena } = claim.site;
    const reopen = (): void => {
      this.#forget(claim);
      if (this.isIdle(claim.site)) games.get(plugin)?.reopen(claim);
    };
    chores.insist(`save the restored arena ${show(claim.owner)}`, discardRecords, () => {
      const witness = games.get(plugin)?.rounds.get(arena)?.witness;
      if (witness) witness.restored(reopen);
      else reopen();
    });
  }
}
