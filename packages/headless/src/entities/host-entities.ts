import type {
  Entity,
  EntityLabel,
  HostDropOptions,
  HostEntities,
  HostMobOptions,
  HostPlayer,
  HostTextOptions,
  Item,
  LaunchOptions,
  Location,
  Mob,
  MobType,
  ProjectileType,
} from '@arenakit/core';
import type { HeadlessHost } from '../host.js';
import type { HeadlessPlayer } from '../player/player.js';
import { SHORT_PICKUP_DELAY_TICKS } from './dropped-item.js';
import { entitiesByKind } from './entities-by-kind.js';
import { FloatingText } from './floating-text.js';
import { HeadlessMob, type MobRules } from './mob.js';

interface EntityRules extends MobRules {
  launch(player: HeadlessPlayer, type: ProjectileType, options: LaunchOptions): Entity | undefined;
}

/** The headless host's entity port. */
export class HeadlessEntities implements HostEntities {
  readonly #host: HeadlessHost;
  readonly #rules: EntityRules;

  constructor(host: HeadlessHost, rules: EntityRules) {
    this.#host = host;
    this.#rules = rules;
  }

  launch(shooter: HostPlayer, type: ProjectileType, options: LaunchOptions): Entity | undefined {
    const player = this.#host.getPlayer(shooter.id);
    return player && this.#rules.launch(player, type, options);
  }

  drop(at: Location, item: Item, options: HostDropOptions): Entity {
    const readyAt = this.#host.ticks + SHORT_PICKUP_DELAY_TICKS;
    const { entities } = this.#host.requireWorld(at.world);
    return entities.addItem({ ...options, position: at, item, readyAt });
  }

  tagged(world: string, tag: string): Entity[] {
    return this.#host.requireWorld(world).entities.tagged(tag);
  }

  count(world: string, tag: string): number {
    return this.#host.requireWorld(world).entities.count(tag);
  }

  spawn(type: MobType, at: Location, options: HostMobOptions): Mob {
    const entities = entitiesByKind(this.#host.requireWorld(at.world));
    const group = entities.mobGroups.obtain(options.listener.tag);
    const mob = new HeadlessMob({ host: this.#host, group, rules: this.#rules }, type, at, options);
    entities.addMob(mob);
    return mob;
  }

  showText(at: Location, label: EntityLabel, options: HostTextOptions): Entity {
    const text = new FloatingText(this.#host.requireWorld(at.world), at, options);
    text.setName(label);
    entitiesByKind(text.world).addText(text);
    return text;
  }
}
