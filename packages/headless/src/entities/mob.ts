import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  readLocation,
  type Damage,
  type Effect,
  type Equipment,
  type HostMobOptions,
  type Location,
  type Mob,
  type MobListener,
  type MobType,
  type Position,
  type Spot,
} from '@arenakit/core';
import { assertDamage, upToFull, type BoxSize } from '@arenakit/core/internal';
import { MOB_FACTS, type MobFacts } from '@arenakit/game-data';
import type { HeadlessHost } from '../host.js';
import type { SharedSearch } from '../navigation/shared-search.js';
import type { WalkNode } from '../navigation/walk-graph.js';
import type { MobMotion } from '../physics/mob-motion.js';
import type { HeadlessPlayer } from '../player/player.js';
import { HeadlessEntity } from './entity.js';
import type { MobGroup } from './mob-groups.js';

export type Enemy = HeadlessPlayer | HeadlessMob;

/** The state of a mob's hunt for its enemies. */
export interface Chase {
  search: SharedSearch<Enemy>;
  target: Enemy | undefined;
  /** Whether no block was between the mob and its target when the mob last looked. */
  seesTarget: boolean;
  /** The place where the mob stands or last stood, and the place that it walks to. */
  place: WalkNode | undefined;
  next: WalkNode | undefined;
  /** The number of ticks for which the mob has walked towards `next`. */
  walkedTicks: number;
  /** The number of ticks until the mob can attack again. */
  cooldown: number;
  /** The number of ticks for which a skeleton has drawn its bow, or a creeper's fuse has burned. */
  chargeTicks: number;
  /** Whether `chargeTicks` is growing. */
  charging: boolean;
}

/** The rules that a mob's own methods need. */
export interface MobRules {
  /** Asks the engine first. Returns whether the mob was hurt. */
  hurtMob(mob: HeadlessMob, damage: Damage): boolean;
  killMob(mob: HeadlessMob, damage: Damage): void;
}

interface MobContext {
  readonly host: HeadlessHost;
  readonly group: MobGroup<HeadlessMob>;
  readonly rules: MobRules;
}

/** The box in which a player figure that lies down can be clicked. */
const LYING_SIZE: BoxSize = { width: 1.2, height: 0.5 };

const NO_EFFECTS: readonly Effect[] = Object.freeze([]);

/** Holds the state of one mob. The rules in `actions/mobs` move it and hurt it. */
export class HeadlessMob extends HeadlessEntity implements Mob {
  readonly id: number;
  readonly kind: MobType;
  readonly type: string;
  readonly item = undefined;
  readonly maxHealth: number;
  readonly team: string | undefined;
  readonly equipment: Equipment;
  readonly size: BoxSize;
  readonly still: boolean;
  readonly invulnerable: boolean;
  readonly host: HeadlessHost;
  readonly facts: MobFacts;
  readonly options: HostMobOptions;
  readonly listener: MobListener;
  readonly group: MobGroup<HeadlessMob>;
  /** These two fields limit the blows at the mob, as they do for a player. */
  readonly bodyState: { struckAt: number; blowsBy?: Map<string, number> } = { struckAt: -Infinity };
  /** The side under which the mob's group lists it. */
  side: string | undefined;
  effects: readonly Effect[] = NO_EFFECTS;
  healthLeft: number;
  yaw: number;
  pitch: number;
  /** The number of ticks in which the mob has not been at rest. */
  activeTicks = 0;
  fireTicks = 0;
  /** The last player who hurt the mob, and the host tick at which they did. */
  lastAttack: { readonly attacker: HeadlessPlayer; readonly at: number } | undefined;
  /** A still mob never gets one. */
  motion: MobMotion | undefined;
  /** Only a mob that fights gets one. */
  chase: Chase | undefined;
  readonly #rules: MobRules;

  constructor(
    { host, group, rules }: MobContext,
    kind: MobType,
    at: Location,
    options: HostMobOptions,
  ) {
    super(host.requireWorld(at.world), { position: at, tag: options.listener.tag });
    this.group = group;
    this.id = ++this.group.lastId;
    this.host = host;
    this.#rules = rules;
    this.kind = kind;
    this.type = `minecraft:${kind}`;
    this.facts = MOB_FACTS[kind];
    const { width, height } = options.lying ? LYING_SIZE : this.facts;
    this.size = Object.freeze({ width, height });
    this.options = options;
    this.listener = options.listener;
    this.side = options.listener.side;
    this.team = options.team;
    this.equipment = options.equipment;
    this.still = options.still;
    this.invulnerable = options.invulnerable;
    this.healthLeft = this.maxHealth = options.health ?? this.facts.health;
    this.yaw = at.yaw ?? 0;
    this.pitch = at.pitch ?? 0;
    this.setName(options.name);
  }

  override get location(): Location {
    const { yaw, pitch } = this;
    return Object.freeze({ world: this.world.name, ...this.position, yaw, pitch });
  }

  override get health(): number {
    return this.healthLeft;
  }

  override teleport(to: Spot): boolean {
    if (!super.teleport(to)) return false;
    const { yaw = this.yaw, pitch = this.pitch } = readLocation(to, 'A place', this.world.name);
    this.yaw = yaw;
    this.pitch = pitch;
    if (this.motion) this.motion.fallDistance = 0;
    return true;
  }

  override push(velocity: Position): void {
    if (!this.still) super.push(velocity);
  }

  setHealth(health: number): void {
    const left = upToFull(health, "A mob's health", this.maxHealth);
    if (!this.present) return;
    if (left === 0) return this.#rules.killMob(this, { cause: 'other', amount: this.health });
    this.healthLeft = left;
    this.host.changes.emit('entity-moved', this);
  }

  hurt(amount: number, options: { readonly attacker?: { readonly id: string } } = {}): boolean {
    assertDamage(amount);
    const given = options.attacker;
    if (given !== undefined && typeof given?.id !== 'string') {
      throw new InvalidArgumentError(`An attacker must be a player, not ${show(given)}.`);
    }
    const attacker = given && this.host.getPlayer(given.id);
    return this.#rules.hurtMob(this, { cause: 'other', amount, attacker });
  }
}

/** A mob's eyes are at this share of its height. */
export const EYE_SHARE = 0.85;

export function eyesOfMob({ position: { x, y, z }, size }: HeadlessMob): Position {
  return { x, y: y + EYE_SHARE * size.height, z };
}
