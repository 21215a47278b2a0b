import type { HostPlayer, Position } from '@arenakit/core';
import type { HeadlessWorld } from '../world/world.js';
import { EntityIndex } from './entity-index.js';
import type { FloatingText } from './floating-text.js';
import type { LooseBlock } from './loose-blocks.js';
import type { MobArrow } from './mob-arrow.js';
import { MobGroups } from './mob-groups.js';
import type { HeadlessMob } from './mob.js';
import type { Projectile } from './projectile.js';

/** Finds one world's entities of each kind. The world itself knows only the kind `DroppedItem`. */
class EntitiesByKind {
  /** `near` finds only the projectiles that are at rest. */
  readonly projectiles = new EntityIndex<Projectile>();
  /** These are in `projectiles` too. A left click looks for them. */
  readonly fireballs = new Set<Projectile>();
  /** The fishing hook that each player has cast. */
  readonly hooks = new WeakMap<HostPlayer, Projectile>();
  /** The pearl that each player threw last. */
  readonly lastPearls = new WeakMap<HostPlayer, Projectile>();
  readonly mobs = new EntityIndex<HeadlessMob>({ findsMoving: true });
  readonly mobGroups: MobGroups<HeadlessMob>;
  readonly mobArrows = new EntityIndex<MobArrow>();
  /** The lit TNT and the falling blocks. */
  readonly looseBlocks = new EntityIndex<LooseBlock>({ findsMoving: true });
  readonly texts = new EntityIndex<FloatingText>();
  readonly #world: HeadlessWorld;

  constructor(world: HeadlessWorld) {
    this.#world = world;
    this.mobGroups = new MobGroups(world);
  }

  addProjectile(projectile: Projectile, lifetime: number | undefined): void {
    if (projectile.kind === 'fireball') {
      this.fireballs.add(projectile);
      projectile.onRemoved = () => this.fireballs.delete(projectile);
    }
    this.#world.entities.add(projectile, this.projectiles, lifetime);
  }

  addMob(mob: HeadlessMob): void {
    if (!mob.invulnerable) {
      mob.group.add(mob);
      mob.onRemoved = () => mob.group.remove(mob);
    }
    this.#world.entities.add(mob, this.mobs);
    if (mob.still) this.#world.entities.rest(mob);
  }

  addMobArrow(arrow: MobArrow, lifetime: number): void {
    this.#world.entities.add(arrow, this.mobArrows, lifetime);
  }

  addLooseBlock(block: LooseBlock): void {
    this.#world.entities.add(block, this.looseBlocks);
  }

  addText(text: FloatingText): void {
    this.#world.entities.add(text, this.texts);
    this.#world.entities.rest(text);
  }

  /** Wakes the entities that may have rested on this block, in it, or floated below it. */
  blockChanged(position: Position): void {
    const { entities } = this.#world;
    this.mobGroups.blockChanged(position);
    if (entities.isEmpty) return;
    const middle = { x: position.x + 0.5, y: position.y, z: position.z + 0.5 };
    const touching = [
      ...entities.items.near(middle, 0.625, 1, 1.5),
      ...this.projectiles.near(middle, 0.625, 0.125, 1.625),
      ...this.mobs.near(middle, 1, 1, 1.5).filter(({ still }) => !still),
    ];
    for (const entity of touching) {
      // A player's own item stays where it is during a round. If it fell through the arena's floor,
      // the rollback would bury it.
      if (entity.tag !== undefined || !entities.isInArena(entity.position)) entities.wake(entity);
    }
  }
}

export const entitiesByKind = (world: HeadlessWorld): EntitiesByKind =>
  world.ruleState.get(EntitiesByKind);
