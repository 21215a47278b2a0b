import { SetMap } from './entity-index.js';

interface ScheduledEntity {
  readonly present: boolean;
  despawnAt: number | undefined;
  remove(): void;
}

/** Lists the entities of all worlds that need work, so that a tick never looks at those at rest. */
export class EntitySchedule<T extends ScheduledEntity> {
  /** The entities that are not at rest, oldest first. */
  readonly moving = new Set<T>();
  readonly #despawning = new SetMap<number, T>();

  /** Moves the entities that are not at rest, and removes the ones that are too old. */
  run(tick: number, move: (entity: T) => void): void {
    if (this.moving.size > 0) {
      // The copy keeps a projectile that a hit launches from moving in the same tick.
      for (const entity of [...this.moving]) if (entity.present) move(entity);
    }
    for (const entity of this.#despawning.get(tick) ?? []) entity.remove();
  }

  /** Sets the host tick at which an entity is removed. */
  despawnAt(entity: T, tick: number): void {
    if (entity.despawnAt !== undefined) this.#despawning.remove(entity.despawnAt, entity);
    entity.despawnAt = tick;
    this.#despawning.add(tick, entity);
  }

  forget(entity: T): void {
    this.moving.delete(entity);
    if (entity.despawnAt !== undefined) this.#despawning.remove(entity.despawnAt, entity);
  }
}
