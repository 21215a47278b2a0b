import type { Item, Position } from '@arenakit/core';
import { FARTHEST } from '@arenakit/core/internal';
import type { SavedItem } from '../saves/records.js';
import type { HeadlessWorld, WorldContext } from '../world/world.js';
import { DroppedItem, type ItemStart } from './dropped-item.js';
import { EntityIndex, SetMap } from './entity-index.js';
import { STILL, type HeadlessEntity } from './entity.js';

/** A round's item despawns after five minutes. Any other item is a player's own, so it stays. */
const ITEM_LIFETIME_TICKS = 6000;

/**
 * Holds the entities of one world, and tells the host about each change to them. Use
 * `entitiesByKind` to add or to find any kind other than items.
 */
export class WorldEntities {
  readonly items = new EntityIndex<DroppedItem>({ findsMoving: true });
  readonly #byTag = new SetMap<string | undefined, HeadlessEntity>();
  readonly #host: WorldContext;
  readonly #world: HeadlessWorld;

  constructor(host: WorldContext, world: HeadlessWorld) {
    this.#host = host;
    this.#world = world;
  }

  get all(): HeadlessEntity[] {
    return [...this.#byTag.values()].flatMap((entities) => [...entities]);
  }

  get isEmpty(): boolean {
    return this.#byTag.size === 0;
  }

  get saved(): SavedItem[] {
    return this.all.flatMap(({ savedItem: item, position, tag }) =>
      item ? { item, position, tag } : [],
    );
  }

  /** Returns the entities of a round, oldest first. */
  tagged(tag: string): HeadlessEntity[] {
    return [...(this.#byTag.get(tag) ?? [])];
  }

  count(tag: string | undefined): number {
    return this.#byTag.get(tag)?.size ?? 0;
  }

  /** Returns false if the move would cross the edge of an arena. */
  mayCross(tag: string | undefined, from: Position, to: Position): boolean {
    const origin = { world: this.#world.name, x: from.x, y: from.y, z: from.z };
    return this.#host.listener?.entities?.mayCross(tag, origin, to) !== false;
  }

  /** From inside an arena that is in use, nothing may move to the top of the world. */
  isInArena(position: Position): boolean {
    return !this.mayCross(undefined, position, { ...position, y: FARTHEST });
  }

  /** `lifetime` is the number of ticks after which the entity despawns. */
  add<T extends HeadlessEntity>(entity: T, index: EntityIndex<T>, lifetime?: number): void {
    const { entitySchedule, ticks, changes } = this.#host;
    entity.state = 'moving';
    entity.index = index;
    index.add(entity);
    if (index.findsMoving) index.place(entity);
    this.#byTag.add(entity.tag, entity);
    entitySchedule.moving.add(entity);
    if (lifetime !== undefined) entitySchedule.despawnAt(entity, ticks + lifetime);
    this.#markUnsaved(entity);
    changes.emit('entity-added', entity);
  }

  addItem(start: ItemStart): DroppedItem {
    const dropped = new DroppedItem(this.#world, start);
    this.add(dropped, this.items, dropped.tag === undefined ? undefined : ITEM_LIFETIME_TICKS);
    return dropped;
  }

  reportName(entity: HeadlessEntity): void {
    if (entity.present) this.#host.changes.emit('entity-named', entity);
  }

  remove(entity: HeadlessEntity): void {
    const { present } = entity;
    entity.state = 'gone';
    if (!present) return;
    entity.index?.delete(entity);
    this.#byTag.remove(entity.tag, entity);
    entity.onRemoved?.();
    this.#host.entitySchedule.forget(entity);
    this.#markUnsaved(entity);
    this.#host.changes.emit('entity-removed', entity);
  }

  move(entity: HeadlessEntity, to: Position): void {
    const { index, present } = entity;
    const isPlaced = present && (index?.findsMoving || entity.state === 'resting');
    const changesCell = isPlaced && index?.changesCell(entity, to);
    if (changesCell) index?.unplace(entity);
    entity.position = to;
    if (changesCell) index?.place(entity);
    else if (isPlaced) index?.countMove();
    if (present) this.#host.changes.emit('entity-moved', entity);
  }

  /** The entity costs nothing per tick, until `wake` is called. */
  rest(entity: HeadlessEntity): void {
    if (entity.state !== 'moving') return;
    entity.state = 'resting';
    entity.velocity = STILL;
    entity.index?.place(entity);
    this.#host.entitySchedule.moving.delete(entity);
    this.#markUnsaved(entity);
    this.#host.changes.emit('entity-moved', entity);
  }

  wake(entity: HeadlessEntity): void {
    if (entity.state !== 'resting') return;
    entity.state = 'moving';
    if (!entity.index?.findsMoving) entity.index?.unplace(entity);
    this.#host.entitySchedule.moving.add(entity);
  }

  /** Sets the host tick at which the entity is removed. */
  despawnAt(entity: HeadlessEntity, tick: number): void {
    this.#host.entitySchedule.despawnAt(entity, tick);
  }

  setItem(dropped: DroppedItem, item: Item): void {
    dropped.item = item;
    this.#markUnsaved(dropped);
    this.#host.changes.emit('item-changed', dropped);
  }

  #markUnsaved(entity: HeadlessEntity): void {
    if (entity.savedItem && !this.#world.temporary) this.#host.unsaved.worlds.add(this.#world);
  }
}
