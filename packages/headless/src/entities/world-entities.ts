import type { Item, Position } from '@arenakit/core';
import { FARTHEST } from '@arenakit/core/internal';
import type { HeadlessWorld, WorldContext } from '../world/world.js';
import { DroppedItem, type ItemStart } from './dropped-item.js';
import { EntityIndex } from './entity-index.js';
import { STILL, type HeadlessEntity } from './entity.js';
import type { ExplosionContext } from './explosion.js';
import { LooseBlock } from './loose-blocks.js';
import { MobArrow } from './mob-arrow.js';
import { MobGroups } from './mob-groups.js';
import { FloatingText } from './floating-text.js';
import { HeadlessMob } from './mob.js';
import type { Projectile } from './projectile.js';
import type { SavedItem } from '../saves/records.js';

/** A round's item despawns after five minutes. Any other item is a player's own, so it stays. */
const ITEM_LIFETIME_TICKS = 6000;

/** `near` finds these entities even while they move. */
const isAlwaysPlaced = (entity: HeadlessEntity): boolean =>
  entity instanceof DroppedItem || entity instanceof HeadlessMob || entity instanceof LooseBlock;

/** Holds the entities of one world. It tells the host about each change to them. */
export class WorldEntities {
  readonly items = new EntityIndex<DroppedItem>();
  /** `near` finds only the projectiles that are at rest. */
  readonly projectiles = new EntityIndex<Projectile>();
  readonly mobs = new EntityIndex<HeadlessMob>();
  /** The lit TNT and the falling blocks. */
  readonly looseBlocks = new EntityIndex<LooseBlock>();
  /** These are in `projectiles` too. A left click looks for them. */
  readonly fireballs = new Set<Projectile>();
  readonly mobArrows = new EntityIndex<MobArrow>();
  readonly mobGroups: MobGroups;
  readonly texts = new EntityIndex<FloatingText>();
  /** The number of entities that carry each tag. */
  readonly #counts = new Map<string | undefined, number>();
  readonly #host: WorldContext;
  readonly #world: HeadlessWorld;

  constructor(host: WorldContext, world: HeadlessWorld) {
    this.#host = host;
    this.#world = world;
    this.mobGroups = new MobGroups(world);
  }

  get all(): HeadlessEntity[] {
    return [
      ...this.items.all,
      ...this.projectiles.all,
      ...this.mobs.all,
      ...this.mobArrows.all,
      ...this.looseBlocks.all,
      ...this.texts.all,
    ];
  }

  /** An arrow or a trident is saved as the item that it would give, so a crash loses neither. */
  get saved(): SavedItem[] {
    const collectable = this.projectiles.all.filter(({ traits }) => traits.collectable);
    return [...this.items.all, ...collectable].flatMap(({ item, position, tag }) =>
      item ? { item, position, tag } : [],
    );
  }

  tagged(tag: string): HeadlessEntity[] {
    return [
      ...this.items.tagged(tag),
      ...this.projectiles.tagged(tag),
      ...this.mobs.tagged(tag),
      ...this.looseBlocks.tagged(tag),
      ...this.mobArrows.tagged(tag),
      ...this.texts.tagged(tag),
    ];
  }

  count(tag: string | undefined): number {
    return this.#counts.get(tag) ?? 0;
  }

  /** Removes the entities of a round, so that the next round there starts afresh. */
  clear(tag: string): void {
    for (const entity of this.tagged(tag)) entity.remove();
    this.mobGroups.delete(tag);
  }

  /** Returns false if the move would cross the edge of an arena. */
  mayCross(tag: string | undefined, from: Position, to: Position): boolean {
    const origin = { world: this.#world.name, x: from.x, y: from.y, z: from.z };
    return this.#host.listener?.entities?.mayCross(tag, origin, to) !== false;
  }

  addItem(start: ItemStart): DroppedItem {
    const dropped = new DroppedItem(this.#world, start);
    this.items.add(dropped);
    this.items.place(dropped);
    this.#added(dropped, dropped.tag === undefined ? undefined : ITEM_LIFETIME_TICKS);
    return dropped;
  }

  addProjectile(projectile: Projectile, lifetime: number | undefined): void {
    this.projectiles.add(projectile);
    if (projectile.kind === 'fireball') this.fireballs.add(projectile);
    this.#added(projectile, lifetime);
  }

  addMob(mob: HeadlessMob): void {
    this.mobs.add(mob);
    this.mobs.place(mob);
    if (!mob.invulnerable) mob.group.vulnerable.add(mob.listener.side, mob);
    this.#added(mob, undefined);
    if (mob.still) this.rest(mob);
  }

  addLooseBlock(block: LooseBlock): void {
    this.looseBlocks.add(block);
    this.looseBlocks.place(block);
    this.#added(block, undefined);
  }

  /** Returns undefined if no round is using the arena with this tag. */
  explosionContext(tag: string): ExplosionContext | undefined {
    return this.#host.explosions.contextFor(this.#world, { tag });
  }

  addMobArrow(arrow: MobArrow, lifetime: number): void {
    this.mobArrows.add(arrow);
    this.#added(arrow, lifetime);
  }

  addText(text: FloatingText): void {
    this.texts.add(text);
    this.#added(text, undefined);
    this.rest(text);
  }

  reportName(entity: HeadlessEntity): void {
    if (entity.present) this.#host.changes.emit('entity-named', entity);
  }

  remove(entity: HeadlessEntity): void {
    const { present } = entity;
    entity.state = 'gone';
    if (!present) return;
    this.#indexOf(entity).delete(entity);
    this.fireballs.delete(entity as Projectile);
    this.#changeCount(entity.tag, -1);
    if (entity instanceof HeadlessMob) entity.group.vulnerable.remove(entity.listener.side, entity);
    this.#host.entities.forget(entity);
    this.#markUnsaved(entity);
    this.#host.changes.emit('entity-removed', entity);
  }

  move(entity: HeadlessEntity, to: Position): void {
    const isPlaced =
      entity.present &&
      (isAlwaysPlaced(entity) || entity.state === 'resting') &&
      this.#indexOf(entity).changesCell(entity, to);
    if (isPlaced) this.#indexOf(entity).unplace(entity);
    entity.position = to;
    if (isPlaced) this.#indexOf(entity).place(entity);
    if (entity.present) this.#host.changes.emit('entity-moved', entity);
  }

  /** The entity costs nothing per tick, until `wake` is called. */
  rest(entity: HeadlessEntity): void {
    if (entity.state !== 'moving') return;
    entity.state = 'resting';
    entity.velocity = STILL;
    this.#indexOf(entity).place(entity);
    this.#host.entities.moving.delete(entity);
    this.#markUnsaved(entity);
    this.#host.changes.emit('entity-moved', entity);
  }

  wake(entity: HeadlessEntity): void {
    if (entity.state !== 'resting') return;
    entity.state = 'moving';
    if (!isAlwaysPlaced(entity)) this.#indexOf(entity).unplace(entity);
    this.#host.entities.moving.add(entity);
  }

  /** Sets the host tick at which the entity is removed. */
  despawnAt(entity: HeadlessEntity, tick: number): void {
    this.#host.entities.despawnAt(entity, tick);
  }

  setItem(dropped: DroppedItem, item: Item): void {
    dropped.item = item;
    this.#markUnsaved(dropped);
    this.#host.changes.emit('item-changed', dropped);
  }

  /** Wakes the entities that may have rested on this block, in it, or floated below it. */
  blockChanged({ x, y, z }: Position): void {
    this.mobGroups.blockChanged({ x, y, z });
    if (this.items.isEmpty && this.projectiles.isEmpty && this.mobs.isEmpty) return;
    const middle = { x: x + 0.5, y, z: z + 0.5 };
    const touching = [
      ...this.items.near(middle, 0.625, 1, 1.5),
      ...this.projectiles.near(middle, 0.625, 0.125, 1.625),
      ...this.mobs.near(middle, 1, 1, 1.5).filter(({ still }) => !still),
    ];
    for (const entity of touching) {
      // A player's own item stays where it is during a round. If it fell through the arena's floor,
      // the rollback would bury it.
      if (entity.tag !== undefined || !this.#isInArena(entity.position)) this.wake(entity);
    }
  }

  /** From inside an arena that is in use, nothing may move to the top of the world. */
  #isInArena(position: Position): boolean {
    return !this.mayCross(undefined, position, { ...position, y: FARTHEST });
  }

  #added(entity: HeadlessEntity, lifetime: number | undefined): void {
    const { entities, ticks, changes } = this.#host;
    entity.state = 'moving';
    entities.moving.add(entity);
    this.#changeCount(entity.tag, 1);
    if (lifetime !== undefined) entities.despawnAt(entity, ticks + lifetime);
    this.#markUnsaved(entity);
    changes.emit('entity-added', entity);
  }

  #changeCount(tag: string | undefined, change: number): void {
    const count = this.count(tag) + change;
    if (count > 0) this.#counts.set(tag, count);
    else this.#counts.delete(tag);
  }

  #indexOf(entity: HeadlessEntity): EntityIndex<HeadlessEntity> {
    if (entity instanceof HeadlessMob) return this.mobs;
    if (entity instanceof LooseBlock) return this.looseBlocks;
    if (entity instanceof MobArrow) return this.mobArrows;
    if (entity instanceof FloatingText) return this.texts;
    return entity instanceof DroppedItem ? this.items : this.projectiles;
  }

  #markUnsaved(entity: HeadlessEntity): void {
    const isSaved =
      entity instanceof DroppedItem || (entity as Partial<Projectile>).traits?.collectable;
    if (isSaved && !this.#world.temporary) this.#host.unsaved.worlds.add(this.#world);
  }
}
