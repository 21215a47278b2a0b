import { hashText } from '@arenakit/base';
import type { Position, ProjectileHit } from '@arenakit/core';
import { distance, KNOCKBACK_SPEED } from '@arenakit/core/internal';
import { potionEffects } from '@arenakit/game-data';
import { STILL } from '../../entities/entity.js';
import type { HeadlessMob } from '../../entities/mob.js';
import type { Projectile } from '../../entities/projectile.js';
import { physicsOf } from '../../physics/block-physics.js';
import { PLAYER_SIZE } from '../../physics/box.js';
import { Collider } from '../../physics/collider.js';
import type { BlockHit } from '../../physics/rays.js';
import type { HeadlessPlayer } from '../../player/player.js';
import { enchantmentLevel } from '../armour.js';
import { hurt, type Hit } from '../combat.js';
import { giveEffects } from '../effects.js';
import { explodeFireball, lightTntWithArrow } from '../explosions/fireballs.js';
import { hurtMob } from '../mobs/damage.js';
import { PROJECTILE_LIFETIME_TICKS } from './kinds.js';
import { lengthOf, scaled } from './launching.js';

/** These values are Minecraft's. An arrow does its damage for each block per tick of its speed. */
const ARROW_DAMAGE = 2;
const TRIDENT_DAMAGE = 8;
const FIREBALL_DAMAGE = 6;
const PEARL_DAMAGE = 5;
const KNOCKBACK_PER_PUNCH_LEVEL = 0.6;
const FLAME_TICKS = 100;
const SPLASH_RADIUS = 4;
/** The effect of a tipped arrow lasts for this share of its potion's time. */
const TIPPED_SHARE = 1 / 8;
const GLOWING = { type: 'minecraft:glowing', amplifier: 0, ticks: 200 };
/** These lasting effects count as an attack when they come from another player's potion. */
const HARMFUL_EFFECTS = new Set(['minecraft:poison', 'minecraft:slowness', 'minecraft:weakness']);
/** The share of its speed with which a projectile bounces back from a player. */
const BOUNCE = -0.1;

/** Returns false for a spectator, and for a player who is not in the projectile's round. */
export function mayTouch(projectile: Projectile, player: HeadlessPlayer): boolean {
  return (
    player.online &&
    !player.dead &&
    player.gameMode !== 'spectator' &&
    player.location.world === projectile.world.name &&
    projectile.listener?.mayTouch(player) !== false
  );
}

/** Returns the players who are at most this far from the projectile along the ground. */
export function playersNear(projectile: Projectile, reach: number): HeadlessPlayer[] {
  const { world, listener, position } = projectile;
  const isNear = ({ x, z }: Position): boolean =>
    Math.abs(x - position.x) <= reach && Math.abs(z - position.z) <= reach;
  const found: HeadlessPlayer[] = [];
  const members = listener?.candidates();
  if (!members) {
    for (const player of world.onlinePlayers) if (isNear(player.location)) found.push(player);
    return found;
  }
  const { host } = projectile.shooter;
  for (const { body } of members) {
    const player = isNear(body.location) && host.getPlayer(body.id);
    if (player) found.push(player);
  }
  return found;
}

/** Reports only a projectile's first hit. Returns false if a listener has removed the projectile. */
function report(projectile: Projectile, hit: ProjectileHit, victim?: HeadlessPlayer): boolean {
  const isFirst = !projectile.hasHit;
  projectile.hasHit = true;
  projectile.spent = true;
  projectile.shooter.host.changes.emit('projectile-hit', projectile, victim);
  if (isFirst) projectile.listener?.hit(hit);
  return projectile.present;
}

export function arrowDamage({ velocity, traits }: Pick<Projectile, 'velocity' | 'traits'>): number {
  const power = enchantmentLevel(traits.weapon, 'minecraft:power');
  const speed = lengthOf(velocity);
  // The margin absorbs rounding errors, so that a speed of 3 does 6 damage and not 7.
  const damage = Math.ceil(speed * (ARROW_DAMAGE + (power && (power + 1) / 2)) - 1e-9);
  if (!traits.critical) return damage;
  // The chance depends only on the arrow's flight, so that a replay has the same result.
  const luck = hashText(`${velocity.x},${velocity.y},${velocity.z}`) >>> 8;
  return damage + (luck % (Math.floor(damage / 2) + 2));
}

function damageOf(projectile: Projectile): Pick<Hit, 'amount' | 'knockbackSpeed' | 'fireTicks'> {
  const { kind, traits } = projectile;
  if (kind === 'trident') return { amount: TRIDENT_DAMAGE };
  if (kind === 'fireball') return { amount: FIREBALL_DAMAGE };
  if (kind !== 'arrow') return { amount: 0 };
  const punch = enchantmentLevel(traits.weapon, 'minecraft:punch');
  return {
    amount: arrowDamage(projectile),
    knockbackSpeed: KNOCKBACK_SPEED + punch * KNOCKBACK_PER_PUNCH_LEVEL,
    fireTicks: traits.burning ? FLAME_TICKS : 0,
  };
}

/** The potion is weaker for a player who is further away. A direct hit has the full effect. */
function splash(potion: Projectile, victim: HeadlessPlayer | undefined): void {
  const effects = potionEffects(potion.item?.potion);
  const isHarmful = effects.some(({ type }) => HARMFUL_EFFECTS.has(type));
  for (const player of playersNear(potion, SPLASH_RADIUS)) {
    const gap = player === victim ? 0 : distance(potion.position, player.location);
    if (gap >= SPLASH_RADIUS || !mayTouch(potion, player)) continue;
    // A player's own potion hurts them even if `pvp` is off.
    const attacker = player === potion.shooter ? undefined : potion.shooter;
    if (attacker && isHarmful && !mayHarm(potion, player)) continue;
    giveEffects(player, effects, { attacker, source: potion, strength: 1 - gap / SPLASH_RADIUS });
  }
}

/** Asks with a hit that does no damage, so that the rules on PvP and on kill credit apply. */
function mayHarm(potion: Projectile, player: HeadlessPlayer): boolean {
  const { location } = player;
  const wasHit = hurt(player, {
    cause: 'effect',
    amount: 0,
    attacker: potion.shooter,
    source: potion,
    knockbackSpeed: 0,
  });
  return wasHit && player.location === location && mayTouch(potion, player);
}

/** Returns a place near a pearl where a player fits, on the pearl's side of the block. */
function landingOf({ world, position, tag }: Projectile, normal: Position): Position | undefined {
  const body = new Collider(world, PLAYER_SIZE);
  const { x, y, z } = position;
  const margin = PLAYER_SIZE.width / 2;
  const besideWall = { x: x + normal.x * margin, z: z + normal.z * margin };
  const middleOfBlock = { x: Math.floor(x) + 0.5, z: Math.floor(z) + 0.5 };
  for (const height of [y, Math.floor(y), y - PLAYER_SIZE.height, Math.floor(y) - 1]) {
    for (const column of [besideWall, middleOfBlock]) {
      const place = { ...column, y: height };
      const fits = !body.overlapsAt(place.x, place.y, place.z);
      if (fits && world.entities.mayCross(tag, position, place)) return place;
    }
  }
  return undefined;
}

/** A pearl stays inside its arena, and so does its landing place. */
function teleportThrower(pearl: Projectile, normal: Position): void {
  const { shooter, world, tag } = pearl;
  const place = mayTouch(pearl, shooter) && !shooter.frozen && landingOf(pearl, normal);
  if (!place || !world.entities.mayCross(tag, shooter.location, place)) return;
  const to = Object.freeze({ ...shooter.location, ...place });
  // This does not use `teleport`, which makes a player who stands outside the bounds leave.
  if (shooter.host.listener?.mayMove(shooter, to) === false || !mayTouch(pearl, shooter)) return;
  shooter.relocate(to);
  hurt(shooter, { cause: 'fall', amount: PEARL_DAMAGE, source: pearl });
}

/** Removes a projectile that breaks when it hits, and applies its effect. */
function burst(projectile: Projectile, normal: Position, victim?: HeadlessPlayer): void {
  projectile.remove();
  if (projectile.kind === 'splash_potion') splash(projectile, victim);
  if (projectile.kind === 'ender_pearl') teleportThrower(projectile, normal);
  if (projectile.kind === 'fireball') explodeFireball(projectile);
}

function giveArrowEffects(arrow: Projectile, victim: HeadlessPlayer): void {
  if (arrow.item?.type === 'minecraft:spectral_arrow') return giveEffects(victim, [GLOWING]);
  const effects = potionEffects(arrow.item?.potion).map((effect) => ({
    ...effect,
    ticks: Math.ceil(effect.ticks * TIPPED_SHARE),
  }));
  giveEffects(victim, effects, { attacker: arrow.shooter, source: arrow });
}

export function hitPlayer(projectile: Projectile, victim: HeadlessPlayer): void {
  const { kind, position, velocity, shooter } = projectile;
  const damage = damageOf(projectile);
  if (!report(projectile, { position, victim }, victim)) return;
  const { location } = victim;
  const wasHurt =
    kind !== 'splash_potion' &&
    mayTouch(projectile, victim) &&
    hurt(victim, {
      ...damage,
      cause: 'projectile',
      attacker: shooter,
      source: projectile,
      direction: velocity,
    });
  // A victim who has died or been moved away gets nothing more from the hit.
  const isStillThere = wasHurt && victim.location === location && mayTouch(projectile, victim);
  if (kind === 'arrow' && wasHurt) {
    projectile.remove();
    if (isStillThere) giveArrowEffects(projectile, victim);
  } else if (kind === 'fishing_bobber' && isStillThere) {
    projectile.hooked = victim;
  } else if (kind === 'arrow' || kind === 'trident' || kind === 'fishing_bobber') {
    projectile.velocity = scaled(velocity, BOUNCE);
  } else if (projectile.present) {
    burst(projectile, STILL, victim);
  }
}

/** A mob has no effects, so a potion or a tipped arrow gives it none. A hook does not hold it. */
export function hitMob(projectile: Projectile, mob: HeadlessMob): void {
  const { kind, position, velocity, shooter } = projectile;
  const damage = damageOf(projectile);
  if (!report(projectile, { position, entity: mob })) return;
  const wasHurt =
    kind !== 'splash_potion' &&
    hurtMob(mob, {
      ...damage,
      cause: 'projectile',
      attacker: shooter,
      source: projectile,
      direction: velocity,
    });
  if (kind === 'arrow' && wasHurt) projectile.remove();
  else if (kind === 'arrow' || kind === 'trident' || kind === 'fishing_bobber') {
    projectile.velocity = scaled(velocity, BOUNCE);
  } else if (projectile.present) burst(projectile, STILL);
}

export function hitBlock(
  projectile: Projectile,
  { position, blockPosition, normal }: BlockHit,
): void {
  const { kind, world, shooter, velocity } = projectile;
  const stopped = projectile.position;
  if (!report(projectile, { position, blockPosition })) return;
  if (kind !== 'arrow' && kind !== 'trident' && kind !== 'fishing_bobber') {
    return burst(projectile, normal);
  }
  if (projectile.traits.burning) lightTntWithArrow(projectile, blockPosition);
  // A listener may have pushed or teleported the projectile, to make it bounce.
  if (projectile.velocity !== velocity || projectile.position !== stopped) return;
  projectile.stuckIn = {
    blockPosition,
    position: stopped,
    state: world.getBlock(blockPosition).state,
  };
  projectile.velocity = STILL;
  if (projectile.despawnAt !== undefined) {
    world.entities.despawnAt(projectile, shooter.host.ticks + PROJECTILE_LIFETIME_TICKS);
  }
  if (kind !== 'fishing_bobber' && staysStuck(projectile)) world.entities.rest(projectile);
}

/** Returns false if the projectile's block has changed, or a plugin has moved the projectile. */
export function staysStuck({ stuckIn, world, position, velocity }: Projectile): boolean {
  if (stuckIn?.position !== position || velocity !== STILL) return false;
  const { state } = world.getBlock(stuckIn.blockPosition);
  return state === stuckIn.state && physicsOf(state).top > 0;
}
