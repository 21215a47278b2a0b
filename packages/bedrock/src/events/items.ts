import type { Entity } from '@minecraft/server';
import type { BedrockPlayer } from '../player/player.js';
import { LOCKER } from '../player/locker.js';
import type { EventContext } from './context.js';

const ITEM = 'minecraft:item';

/** Listens for players who drop, pick up or hold an item, and for players who sneak. */
export function watchItems({ runtime, players, itemConverter, drops }: EventContext): void {
  const { world, gate } = runtime;
  const { afterEvents } = world;

  /** Bedrock cannot cancel a drop, so a refused item is put back into the inventory. */
  function checkDrop(player: BedrockPlayer, dropped: Entity): void {
    const { listener } = runtime;
    const stack = dropped.isValid ? dropped.getComponent(ITEM)?.itemStack : undefined;
    const item = itemConverter.describe(stack);
    if (!listener || !stack || !item) return;
    const { receipt } = player;
    // The player dropped the item in this tick, just before they joined or left. So the item
    // belongs to the inventory that they had before.
    if (player.belongings.swappedAt === runtime.tick) {
      return receipt % 2 === 1 ? drops.mark(dropped, drops.markFor(undefined)) : dropped.remove();
    }
    drops.mark(dropped, drops.markFor(listener.tagFor(player.location, player)));
    if (player.health <= 0) return;
    const use = { kind: 'drop', count: item.count, item, slot: undefined } as const;
    if (listener.mayDrop(player) && listener.mayUseItem(player, use)) return;
    const container = player.handle.entity.getComponent('minecraft:inventory')?.container;
    // If a hook has ended the player's round, the item must not end up among their own belongings.
    if (player.receipt === receipt && !container?.addItem(stack)) dropped.remove();
  }

  afterEvents.entityItemDrop.subscribe(
    gate.after(({ entity, items }) => {
      const player = players.of(entity);
      if (player) for (const dropped of items) checkDrop(player, dropped);
    }),
  );

  world.beforeEvents.entityItemPickup.subscribe(
    gate.before(({ entity, item }) => {
      const tag = drops.tagOf(item);
      if (entity.typeId !== 'minecraft:player') return tag === undefined;
      const player = players.of(entity);
      return tag !== null && !!player && !!runtime.listener?.mayPickUp(player, tag);
    }),
  );

  afterEvents.entitySpawn.subscribe(
    gate.after(({ entity }) => entity.typeId === ITEM && drops.appeared(entity)),
  );

  afterEvents.entityLoad.subscribe(
    gate.after(({ entity }) => {
      if (entity.typeId === ITEM) drops.removeIfStale(entity);
      else if (entity.typeId === LOCKER && entity.isValid) entity.remove();
    }),
  );

  const noteHand = gate.after((event: { readonly player: Entity }) => {
    const player = players.of(event.player);
    if (player) player.handChanged = true;
  });
  afterEvents.playerHotbarSelectedSlotChange.subscribe(noteHand);
  afterEvents.playerInventoryItemChange.subscribe(noteHand);

  const noteSneak = (sneaking: boolean): ((event: { readonly entity: Entity }) => void) =>
    gate.after(({ entity }) => {
      const player = players.of(entity);
      if (player) runtime.listener?.sneaked(player, { sneaking });
    });
  afterEvents.entityStartSneaking.subscribe(noteSneak(true));
  afterEvents.entityStopSneaking.subscribe(noteSneak(false));
}
