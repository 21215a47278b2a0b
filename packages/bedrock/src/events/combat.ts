import type { Damage, DamageCause } from '@arenakit/core';
import { OFF_HAND } from '@arenakit/core/internal';
import type { EntityDamageSource } from '@minecraft/server';
import type { BedrockPlayer } from '../player/player.js';
import type { Scene } from './scene.js';

const CAUSES: readonly DamageCause[] = ['fall', 'void', 'starve'];

/** Whether the game might let them live through more damage than they have health. */
function isShielded(player: BedrockPlayer): boolean {
  const { heldItem, inventory, effects } = player;
  return [heldItem, inventory[OFF_HAND], ...effects].some((thing) =>
    /:(totem_of_undying|absorption)$/.test(thing?.type ?? ''),
  );
}

/** Damage and deaths. */
export function watchCombat({ runtime, roster, drops }: Scene): void {
  const { world, gate } = runtime;
  /** The blow that each player was last allowed to take. */
  const blows = new WeakMap<BedrockPlayer, Damage>();

  function damageOf({ cause, damagingEntity }: EntityDamageSource, amount: number): Damage {
    const attacker = roster.of(damagingEntity);
    if (attacker) return { cause: 'attack', amount, attacker };
    return { cause: CAUSES.find((known) => known === cause.valueOf()) ?? 'other', amount };
  }

  world.beforeEvents.entityHurt.subscribe(
    gate.before(({ hurtEntity, damageSource, damage: amount }) => {
      const { listener } = runtime;
      const player = roster.of(hurtEntity);
      // Someone who is still arriving may be carrying a round's items, and must not drop them.
      if (!player || !listener) return hurtEntity.typeId !== 'minecraft:player';
      if (player.doom) return true;
      const damage = damageOf(damageSource, amount);
      if (!listener.mayDamage(player, damage)) return false;
      blows.set(player, damage);
      return amount < player.health || isShielded(player) || listener.mayDie(player, damage);
    }),
  );

  world.afterEvents.entityHurt.subscribe(
    gate.after(({ hurtEntity, damageSource, damage }) => {
      const player = roster.of(hurtEntity);
      if (!player || player.dead || player.health <= 0) return;
      runtime.listener?.damaged(player, damageOf(damageSource, damage));
    }),
  );

  world.afterEvents.entityDie.subscribe(
    gate.after(({ deadEntity, damageSource }) => {
      const player = roster.of(deadEntity);
      if (!player || player.dead) return;
      const damage = player.doom ?? damageOf(damageSource, blows.get(player)?.amount ?? 0);
      [player.dead, player.doom] = [true, undefined];
      drops.expect(player.location, player);
      gate.attempt(() => player.display.forms.dismiss());
      runtime.listener?.died(player, damage);
    }),
  );
}
