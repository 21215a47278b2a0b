import type { Entity } from '@minecraft/server';
import type { BedrockPlayer } from '../player/player.js';
import { LOCKER } from '../player/locker.js';
import type { Scene } from './scene.js';

const ITEM = 'minecraft:item';

/** Dropping, picking up, holding and sneaking. */
export function watchItems({ runtime, roster, stacks, drops }: Scene): void {
  const { world, gate } = runtime;
  const { afterEvents } = world;

  /** A drop cannot be cancelled, so one that is refused is handed back. */
  function judgeDrop(player: BedrockPlayer, dropped: Entity): void {
    const { listener } = runtime;
    const stack = dropped.isValid ? dropped.getComponent(ITEM)?.itemStack : undefined;
    const item = stacks.describe(stack);
    if (!listener || !stack || !item) return;
    const { receipt } = player;
    // It left their hand before the join or leave of this same tick, and belongs to the other side.
    if (player.belongings.swappedAt === runtime.tick) {
      return receipt % 2 === 1 ? drops.mark(dropped, drops.markFor(undefined)) : dropped.remove();
    }
    drops.mark(dropped, drops.markFor(listener.tagFor(player.location, player)));
    if (player.health <= 0) return;
    const use = { kind: 'drop', count: item.count, item, slot: undefined } as const;
    if (listener.mayDrop(player) && listener.mayUseItem(player, use)) return;
    const container = player.body.entity.getComponent('minecraft:inventory')?.container;
    // If a hook has ended their round, the item must not join their own things.
    if (player.receipt === receipt && !container?.addItem(stack)) dropped.remove();
  }

  afterEvents.entityItemDrop.subscribe(
    gate.after(({ entity, items }) => {
      const player = roster.of(entity);
      if (player) for (const dropped of items) judgeDrop(player, dropped);
    }),
  );

  world.beforeEvents.entityItemPickup.subscribe(
    gate.before(({ entity, item }) => {
      const tag = drops.tagOf(item);
      if (entity.typeId !== 'minecraft:player') return tag === undefined;
      const player = roster.of(entity);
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
    const player = roster.of(event.player);
    if (player) player.handChanged = true;
  });
  afterEvents.playerHotbarSelectedSlotChange.subscribe(noteHand);
  afterEvents.playerInventoryItemChange.subscribe(noteHand);

  const noteSneak = (sneaking: boolean): ((event: { readonly entity: Entity }) => void) =>
    gate.after(({ entity }) => {
      const player = roster.of(entity);
      if (player) runtime.listener?.sneaked(player, { sneaking });
    });
  afterEvents.entityStartSneaking.subscribe(noteSneak(true));
  afterEvents.entityStopSneaking.subscribe(noteSneak(false));
}
