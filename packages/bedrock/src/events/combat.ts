import type { Damage, DamageCause } from '@arenakit/core';
import { OFF_HAND, reviewDamage } from '@arenakit/core/internal';
import type { EntityDamageSource } from '@minecraft/server';
import type { BedrockPlayer } from '../player/player.js';
import type { EventContext } from './context.js';

/** The key is Bedrock's own name for the cause. */
const CAUSES = new Map<string, DamageCause>([
  ['projectile', 'projectile'],
  ['blockExplosion', 'explosion'],
  ['entityExplosion', 'explosion'],
  ['fall', 'fall'],
  ['void', 'void'],
  ['fire', 'fire'],
  ['fireTick', 'fire'],
  ['campfire', 'fire'],
  ['soulCampfire', 'fire'],
  ['magma', 'fire'],
  ['lava', 'lava'],
  ['drowning', 'drown'],
  ['suffocation', 'suffocate'],
  ['starve', 'starve'],
  ['magic', 'effect'],
  ['wither', 'effect'],
]);

/** Whether the player might survive more damage than they have health. */
function maySurvive(player: BedrockPlayer): boolean {
  const { heldItem, inventory, effects } = player;
  return [heldItem, inventory[OFF_HAND], ...effects].some((thing) =>
    /:(totem_of_undying|absorption)$/.test(thing?.type ?? ''),
  );
}

/** Listens for damage and deaths. */
export function watchCombat({ runtime, players, drops }: EventContext): void {
  const { world, gate } = runtime;
  /** The last damage that each player was allowed to take. */
  const lastDamage = new WeakMap<BedrockPlayer, Damage>();

  function damageOf({ cause, damagingEntity }: EntityDamageSource, amount: number): Damage {
    const attacker = players.of(damagingEntity);
    const otherwise = cause.valueOf() === 'entityAttack' ? 'mob' : 'other';
    return { cause: CAUSES.get(cause) ?? (attacker ? 'attack' : otherwise), amount, attacker };
  }

  world.beforeEvents.entityHurt.subscribe(
    gate.before((event) => {
      const { hurtEntity, damageSource } = event;
      const { listener } = runtime;
      const player = players.of(hurtEntity);
      // A player who is still arriving may carry a round's items, and must not die and drop them.
      if (!player || !listener) return hurtEntity.typeId !== 'minecraft:player';
      if (player.pendingDeath) return true;
      const damage = reviewDamage(listener, player, damageOf(damageSource, event.damage));
      if (!damage) return false;
      const { amount } = damage;
      if (amount !== event.damage) event.damage = amount;
      lastDamage.set(player, damage);
      return amount < player.health || maySurvive(player) || listener.mayDie(player, damage);
    }),
  );

  world.afterEvents.entityHurt.subscribe(
    gate.after(({ hurtEntity, damageSource, damage }) => {
      const player = players.of(hurtEntity);
      if (!player || player.dead || player.health <= 0) return;
      runtime.listener?.damaged(player, damageOf(damageSource, damage));
    }),
  );

  world.afterEvents.entityDie.subscribe(
    gate.after(({ deadEntity, damageSource }) => {
      const player = players.of(deadEntity);
      if (!player || player.dead) return;
      const damage =
        player.pendingDeath ?? damageOf(damageSource, lastDamage.get(player)?.amount ?? 0);
      player.dead = true;
      player.pendingDeath = undefined;
      drops.expect(player.location, player);
      gate.attempt(() => player.display.forms.dismiss());
      runtime.listener?.died(player, damage);
    }),
  );
}
