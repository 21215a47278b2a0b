import type { Healing } from '@arenakit/core';
import type { EntityHealSource, ItemStack } from '@minecraft/server';
import type { EventContext } from './context.js';

const DRINKS = /:(potion|milk_bucket|honey_bottle|ominous_bottle)$/;

function isConsumable(stack: ItemStack | undefined): stack is ItemStack {
  return stack !== undefined && (DRINKS.test(stack.typeId) || stack.hasTag('minecraft:is_food'));
}

/** Returns undefined for a totem. Its one point of health is part of the rescue, and not a healing. */
function healingOf({ cause }: EntityHealSource, amount: number): Healing | undefined {
  if (cause.valueOf() === 'TotemOfUndying') return undefined;
  return { cause: cause.valueOf() === 'SelfHeal' ? 'regeneration' : 'effect', amount };
}

/** Listens for players who heal, eat or drink. */
export function watchHealth({ runtime, players, itemConverter }: EventContext): void {
  const { world, gate } = runtime;

  world.beforeEvents.entityHeal.subscribe(
    gate.before((event) => {
      const player = players.of(event.healedEntity);
      const healing = healingOf(event.healSource, event.healing);
      if (!player || !healing) return true;
      const amount = runtime.listener?.reviewHealing?.(player, healing) ?? healing.amount;
      if (amount !== healing.amount) event.healing = amount;
      return amount > 0;
    }),
  );

  world.afterEvents.entityHeal.subscribe(
    gate.after(({ healedEntity, healSource, healing: amount }) => {
      const player = players.of(healedEntity);
      const healing = healingOf(healSource, amount);
      if (player && healing) runtime.listener?.healed?.(player, healing);
    }),
  );

  // Bedrock can cancel only the start of a meal, so the engine is asked then.
  world.beforeEvents.itemUse.subscribe(
    gate.before(({ source, itemStack, cancel }) => {
      const player = players.of(source);
      const item = !cancel && isConsumable(itemStack) && itemConverter.describe(itemStack);
      return !player || !item || runtime.listener?.mayConsume?.(player, item) !== false;
    }),
  );

  world.afterEvents.itemCompleteUse.subscribe(
    gate.after(({ source, itemStack }) => {
      const player = players.of(source);
      const item = isConsumable(itemStack) && itemConverter.describe(itemStack);
      if (player && item) runtime.listener?.consumed?.(player, item);
    }),
  );
}
