import type { Services } from '../engine/services.js';
import type { HostWorld } from '../host/host.js';
import { arenaKey } from '../input/name.js';
import { show } from '../input/wording.js';
import type { Collection } from '../storage/collection.js';
import type { Bounds } from '../world/bounds.js';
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
  readonly #byOwner = new Map<string, Set<Claim>>();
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
    const claims = [...(this.#byOwner.get(owner) ?? [])];
    return !this.#blocked.has(owner) && claims.every((claim) => claim.site.world !== world);
  }

  /** What the arena is at this instant is what it will return to. */
  take(site: Site, world: HostWorld, config: NonNullable<Claim['config']>): Claim {
    const { bounds, ...names } = site;
    const record = config.get('rollback') && {
      ...names,
      baseline: bounds && { bounds, saved: world.captureRegion(bounds) },
      // The baseline includes what rounds without bounds have changed there, and will undo.
      originals: bounds ? this.originals.within(site.world, bounds) : [],
    };
    const claim = this.#add(site);
    claim.config = config;
    if (record) claim.records.push(record);
    else claim.secured = true;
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
    claim.commit();
    await this.store.flush(claim.keys);
    claim.secured = true;
  }

  release(claim: Claim): void {
    claim.config = undefined;
    this.restorer.add(claim);
  }

  #add(site: Site): Claim {
    const claim = new Claim(site, this.store, this.originals);
    this.#byOwner.set(claim.owner, (this.#byOwner.get(claim.owner) ?? new Set<Claim>()).add(claim));
    if (site.bounds) this.#index.add(claim, site.world, site.bounds);
    return claim;
  }

  /** The arena stays closed until its records are gone, or a crash would undo what is built next. */
  #close(claim: Claim): void {
    const { chores, host } = this.#services;
    const discardRecords = async (): Promise<void> => {
      if (claim.keys.length === 0) return;
      await host.save();
      for (const key of claim.keys) this.store.delete(key);
      await this.store.flush(claim.keys);
    };
    chores.insist(`save the restored arena ${show(claim.owner)}`, discardRecords, () => {
      const claims = this.#byOwner.get(claim.owner);
      claims?.delete(claim);
      if (claims?.size === 0) this.#byOwner.delete(claim.owner);
      this.#index.delete(claim);
      if (this.isIdle(claim.site)) this.#services.games.get(claim.site.plugin)?.reopen(claim);
    });
  }
}
