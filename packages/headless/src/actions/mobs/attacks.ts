import { weaponFacts } from '@arenakit/game-data';
import {
  EYE_SHARE,
  eyesOfMob,
  type Chase,
  type Enemy,
  type HeadlessMob,
} from '../../entities/mob.js';
import { castAtBlocks } from '../../physics/rays.js';
import { damageFromEffects, damageFromSharpness, TICKS_BETWEEN_BLOWS } from '../melee.js';
import { shootArrow } from './arrows.js';
import { hurtEnemy, killMob } from './damage.js';
import { boxOf, positionOf, squaredDistance } from './enemies.js';
import type { Fighter } from './fighters.js';

/** Runs one tick of an attack. Returns true if the mob is near enough to its target to stand. */
type Attack = (mob: HeadlessMob, chase: Chase, target: Enemy, fighter: Fighter) => boolean;

// These are Minecraft's numbers, in blocks and ticks.
const STRIKING_REACH = 0.828;
const COOLDOWN_TICKS = 20;
export const SHOOTING_RANGE = 15;
const DRAW_TICKS = 20;
const FUSE_TICKS = 30;
const FUSE_STARTS_WITHIN = 3;
const FUSE_BURNS_WITHIN = 7;

export function canSee(mob: HeadlessMob, target: Enemy): boolean {
  const eyes = eyesOfMob(mob);
  const { x, z } = positionOf(target);
  const { minY, maxY } = boxOf(target);
  const isVisible = (share: number): boolean => {
    const y = minY + share * (maxY - minY);
    return !castAtBlocks(mob.world, eyes, { x: x - eyes.x, y: y - eyes.y, z: z - eyes.z });
  };
  // A small mob sees only a player's legs through a low gap.
  return isVisible(EYE_SHARE) || isVisible(1 - EYE_SHARE);
}

const isWithin = (mob: HeadlessMob, target: Enemy, blocks: number): boolean =>
  squaredDistance(mob.position, positionOf(target)) < blocks * blocks;

function reaches(mob: HeadlessMob, target: Enemy): boolean {
  const { x, y, z } = mob.position;
  const box = boxOf(target);
  const reach = mob.size.width / 2 + STRIKING_REACH;
  const isBeside =
    x > box.minX - reach && x < box.maxX + reach && z > box.minZ - reach && z < box.maxZ + reach;
  return isBeside && y < box.maxY && y + mob.size.height > box.minY;
}

function blowDamage(mob: HeadlessMob, { damage }: Fighter): number {
  const { hand } = mob.equipment;
  // An empty hand does 1 damage, which the mob's own damage already includes.
  const fromWeapon = weaponFacts(hand?.type).damage - 1 + damageFromSharpness(hand);
  return Math.max(0, (mob.options.damage ?? damage + fromWeapon) + damageFromEffects(mob));
}

const strike: Attack = (mob, chase, target, fighter) => {
  if (!chase.seesTarget || !reaches(mob, target)) return false;
  const { ticks, changes } = mob.host;
  const { bodyState } = target;
  if (chase.cooldown > 0 || ticks - bodyState.struckAt < TICKS_BETWEEN_BLOWS) return true;
  // The target may have stepped behind a wall since the mob last looked.
  if (!(chase.seesTarget = canSee(mob, target))) return false;
  chase.cooldown = COOLDOWN_TICKS;
  changes.emit('mob-swung', mob);
  const { x, z } = positionOf(target);
  const direction = { x: x - mob.position.x, z: z - mob.position.z };
  const hit = { cause: 'mob', amount: blowDamage(mob, fighter), direction } as const;
  if (hurtEnemy(mob, target, hit)) bodyState.struckAt = ticks;
  return true;
};

const shoot: Attack = (mob, chase, target) => {
  const hasClearShot = chase.seesTarget && isWithin(mob, target, SHOOTING_RANGE);
  chase.charging = hasClearShot && chase.cooldown === 0;
  if (chase.charging && chase.chargeTicks >= DRAW_TICKS) {
    chase.charging = false;
    chase.cooldown = COOLDOWN_TICKS;
    shootArrow(mob, eyesOfMob(mob), target);
  }
  if (!chase.charging) chase.chargeTicks = 0;
  return hasClearShot;
};

const explode: Attack = (mob, chase, target, { damage }) => {
  const within = chase.charging ? FUSE_BURNS_WITHIN : FUSE_STARTS_WITHIN;
  chase.charging = chase.seesTarget && isWithin(mob, target, within);
  if (chase.chargeTicks >= FUSE_TICKS) blowUp(mob, mob.options.damage ?? damage);
  return chase.charging;
};

function blowUp(mob: HeadlessMob, power: number): void {
  const { host, location, tag, team, listener } = mob;
  // Nobody has killed a creeper that explodes.
  mob.lastAttack = undefined;
  killMob(mob, { cause: 'explosion', amount: mob.health, source: mob });
  if (tag === undefined || power === 0) return;
  host.explosions.explode(location, {
    tag,
    team,
    by: listener.owner,
    power,
    breakBlocks: true,
    source: mob,
  });
}

export const ATTACKS: Readonly<Record<Fighter['attack'], Attack>> = { strike, shoot, explode };
