import type { Player } from '@arenakit/core';
import type { HeadlessPlayer, HeadlessWorld } from '@arenakit/headless';
import type { DroppedItem } from '@arenakit/headless/internal';
import type { ContentEncoders } from '../content/content-encoder.js';
import type { Identity } from '../login/identity.js';
import type { JavaHostLog } from '../java-host-log.js';
import type { ChunkTracker } from './chunk-tracker.js';
import { PlayerEntity } from './player-entity.js';
import { ItemEntity } from './item-entity.js';

/** Keeps one entity for each of the host's players and dropped items. */
export class EntityTracker {
  readonly playerEntities = new Map<Player, PlayerEntity>();
  readonly #items = new Map<DroppedItem, ItemEntity>();
  readonly #chunkTracker: ChunkTracker;
  readonly #encoders: ContentEncoders;
  readonly #log: JavaHostLog;
  #lastId = 0;

  constructor(chunkTracker: ChunkTracker, encoders: ContentEncoders, log: JavaHostLog) {
    this.#chunkTracker = chunkTracker;
    this.#encoders = encoders;
    this.#log = log;
  }

  /** No client sees the new entity before the next `update`. */
  addPlayer(player: HeadlessPlayer, identity?: Identity): PlayerEntity {
    const entity = new PlayerEntity(
      ++this.#lastId,
      this.#chunkTracker,
      this.#encoders,
      player,
      identity,
    );
    this.playerEntities.set(player, entity);
    return entity;
  }

  removePlayer(player: HeadlessPlayer): PlayerEntity | undefined {
    const entity = this.playerEntities.get(player);
    this.playerEntities.delete(player);
    entity?.remove();
    return entity;
  }

  addItem(world: HeadlessWorld, dropped: DroppedItem): void {
    this.#log.attempt('show a dropped item', () => {
      const entity = new ItemEntity(
        ++this.#lastId,
        this.#chunkTracker,
        dropped,
        this.#encoders,
        this.#log,
      );
      this.#items.set(dropped, entity);
      entity.place(world, dropped.position);
    });
  }

  removeItem(dropped: DroppedItem): void {
    this.#items.get(dropped)?.remove();
    this.#items.delete(dropped);
  }

  update(): void {
    for (const entity of this.playerEntities.values()) {
      this.#log.attempt('show a player', () => entity.update());
    }
  }
}
