import type { Damage, DamageCause, Entity, Healing, Position } from '@arenakit/core';
import { KNOCKBACK_SPEED, reviewDamage } from '@arenakit/core/internal';
import { effectLevel } from '@arenakit/game-data';
import { EMPTY_BELONGINGS, FRESH_VITALS } from '../player/belongings.js';
import { BodyState } from '../player/body-state.js';
import type { HeadlessPlayer } from '../player/player.js';
import { reduceDamage, wornLevels } from './armour.js';
import { isInvulnerable } from './body-rules.js';
import { exhaust } from './exhaustion.js';
import { awayFrom, knockBack, throwBack, type Heading } from './knockback.js';
import { hitShield, shieldStops } from './shield.js';
import { useTotem } from './totem.js';

/** Damage on its way to a player, before their shield, armour and effects have reduced it. */
export interface Hit {
  readonly cause: DamageCause;
  readonly amount: number;
  readonly attacker?: HeadlessPlayer | undefined;
  readonly source?: Entity | undefined;
  /**
   * The direction in which the hit travels. It decides the knockback, and whether a shield is in the
   * way. The default is away from the attacker. Without either, there is no knockback.
   */
  readonly direction?: Heading | undefined;
  /** In blocks per tick. The default is 0.4. With 0, there is no knockback. */
  readonly knockbackSpeed?: number;
  /** The velocity that an explosion gives, in place of the usual knockback. */
  readonly impulse?: Position;
  /** Sets the player on fire for this many ticks. */
  readonly fireTicks?: number;
  readonly ignoresArmour?: boolean;
  readonly ignoresShield?: boolean;
  readonly disablesShield?: boolean;
}

const FIRE_TIME_PER_PROTECTION_LEVEL = 0.15;
const TIRING_CAUSES: ReadonlySet<DamageCause> = new Set([
  'attack',
  'mob',
  'projectile',
  'explosion',
  'lava',
]);

function isImmune(player: HeadlessPlayer, cause: DamageCause): boolean {
  if (!player.online || player.dead) return true;
  if (cause === 'fire' || cause === 'lava') {
    if (effectLevel(player, 'minecraft:fire_resistance') > 0) return true;
  }
  return cause !== 'void' && isInvulnerable(player);
}

/** Sets the player on fire, unless they will burn for longer already. */
export function ignite(player: HeadlessPlayer, ticks: number): void {
  const share =
    1 - FIRE_TIME_PER_PROTECTION_LEVEL * wornLevels(player, 'minecraft:fire_protection');
  const fireTicks = Math.ceil(ticks * share);
  if (fireTicks > player.belongings.fireTicks && !isInvulnerable(player))
    player.edit({ fireTicks });
}

function takeHealth(player: HeadlessPlayer, damage: Damage): void {
  const { listener, legacyRules } = player.host;
  const absorbed = Math.min(player.absorption, damage.amount);
  const health = player.health - (damage.amount - absorbed);
  if (absorbed > 0) player.edit({ absorption: player.absorption - absorbed });
  if (health > 0) player.edit({ health });
  else if (damage.cause === 'void' || legacyRules || !useTotem(player)) return kill(player, damage);
  listener?.damaged(player, damage);
}

/**
 * All damage goes through this function. The order is: immunity, shield, armour, Resistance and
 * enchantments, the engine's listeners, knockback, absorption, health, and a totem. Returns false if
 * the hit was refused, or if a shield stopped it.
 */
export function hurt(player: HeadlessPlayer, hit: Hit): boolean {
  const { cause, attacker, source, knockbackSpeed = KNOCKBACK_SPEED } = hit;
  const { listener, changes, legacyRules } = player.host;
  if (isImmune(player, cause)) return false;
  const direction = hit.direction ?? (attacker && awayFrom(attacker, player));
  const blocked = direction && !hit.ignoresShield && shieldStops(player, cause, direction);
  const reduced = legacyRules ? hit.amount : reduceDamage(player, hit);
  const amount = blocked ? 0 : reduced;
  const { location } = player;
  const damage = reviewDamage(listener, player, {
    cause,
    amount,
    attacker,
    source,
    knockback: blocked ? 0 : 1,
  });
  if (!damage || player.dead) return false;

  const stopped = blocked && damage.amount === 0;
  if (stopped) hitShield(player, { byAxe: hit.disablesShield === true });
  else changes.emit('hurt', player, damage, direction);
  // A listener may have teleported the player. The knockback must not follow them there.
  if (direction && !legacyRules && player.location === location) {
    if (hit.impulse) throwBack(player, hit.impulse, damage.knockback ?? 1);
    else knockBack(player, direction, knockbackSpeed, damage.knockback ?? 1);
  }
  if (stopped) {
    listener?.damaged(player, damage);
    return false;
  }
  if (damage.amount > 0 && TIRING_CAUSES.has(cause)) exhaust(player, 'hurt');
  // This comes before a possible death, which puts the fire out again.
  if (hit.fireTicks) ignite(player, hit.fireTicks);
  takeHealth(player, damage);
  return true;
}

/** Asks the engine first. Returns how much health the player gained. */
export function heal(player: HeadlessPlayer, { cause, amount }: Healing): number {
  const { listener } = player.host;
  const missing = (): number => (player.dead ? 0 : player.maxHealth - player.health);
  const offered = Math.min(amount, missing());
  if (!(offered > 0)) return 0;
  const allowed = listener?.reviewHealing?.(player, { cause, amount: offered }) ?? offered;
  const gained = Math.min(allowed, missing());
  if (!(gained > 0)) return 0;
  player.edit({ health: Math.min(player.maxHealth, player.health + gained) });
  listener?.healed?.(player, { cause, amount: gained });
  return gained;
}

export function kill(player: HeadlessPlayer, damage: Damage): void {
  const { listener, changes } = player.host;
  if (listener?.mayDie(player, damage) === false) return;
  if (listener?.mayDrop(player) !== false) {
    const carried = [...player.inventory, player.belongings.cursor];
    player.edit({ inventory: EMPTY_BELONGINGS.inventory, cursor: null, experience: 0 });
    for (const item of carried) if (item) player.world.dropFor(player, player.location, item);
  }
  player.edit({ health: 0, effects: [], absorption: 0, fireTicks: 0 });
  player.bodyState = new BodyState();
  player.display.closeMenu();
  changes.emit('died', player, damage);
  listener?.died(player, damage);
}

export function respawn(player: HeadlessPlayer): void {
  const { listener, changes, spawn } = player.host;
  player.edit({ health: player.maxHealth, ...FRESH_VITALS });
  changes.emit('respawned', player);
  player.relocate(spawn);
  listener?.respawned(player);
}
