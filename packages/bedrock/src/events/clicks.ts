import { blockAt, blockKey, blockType, type Click } from '@arenakit/core';
import type * as mc from '@minecraft/server';
import type { BedrockPlayer } from '../player/player.js';
import { linesOn } from '../world/block-converter.js';
import { noteOverwriting } from './blocks.js';
import { PlacementTracker } from './placement-tracker.js';
import type { EventContext } from './context.js';
import { partnerOf, USABLE } from './block-rules.js';

interface Answer {
  readonly tick: number;
  readonly button: Click['button'];
  readonly at: string | undefined;
  readonly allowed: boolean;
}

/** Listens for clicks on blocks, on entities and in the air. */
export function watchClicks(context: EventContext): void {
  const { runtime, players, blockConverter } = context;
  const { world, gate } = runtime;
  const placements = new PlacementTracker(context);
  const answers = new WeakMap<BedrockPlayer, Answer>();

  /**
   * One press emits several events, and a held button emits more. Only the first asks the engine.
   */
  function ask(
    player: BedrockPlayer,
    button: Click['button'],
    target?: mc.Block,
    held = false,
    clicked?: BedrockPlayer,
  ): boolean {
    const { listener, tick } = runtime;
    const position = target && { ...target.location };
    const at = position && blockKey(position);
    const last = answers.get(player);
    const repeated = held ? last?.at === at : last?.tick === tick && (!at || last.at === at);
    if (last?.button === button && repeated) return last.allowed;

    const aim = target && { position, block: blockConverter.read(target) };
    const click = {
      button,
      sneaking: player.handle.entity.isSneaking,
      ...aim,
      ...(clicked && { target: clicked }),
    };
    const allowed = listener?.mayInteract(player, click) ?? false;
    answers.set(player, { tick, button, at, allowed });
    if (allowed) gate.write(() => player.online && listener?.interacted(player, click));
    return allowed;
  }

  function mayClickBlock(event: mc.PlayerInteractWithBlockBeforeEvent): boolean {
    const { listener } = runtime;
    const { block: target, isFirstEvent } = event;
    const player = players.of(event.player);
    if (!player || !listener) return false;
    const position = { ...target.location };
    const block = blockConverter.read(target);

    // There is no event for writing a sign. The host waxes its own signs, so a player wrote any
    // sign that is not waxed.
    const sign = target.getComponent('minecraft:sign');
    const written = sign && !sign.isWaxed && isFirstEvent;
    const mayEdit = !written || listener.mayWriteSign(player, position, linesOn(sign));
    if (!ask(player, 'right', target, !isFirstEvent) || !mayEdit) return false;

    const uses = USABLE.test(blockType(block)) && !(event.player.isSneaking && event.itemStack);
    const opens = uses && target.getComponent('minecraft:inventory');
    if (opens && !listener.mayUseContainer(player, position)) return false;
    if (!uses && !placements.mayPlaceByClick(player, event, block)) return false;
    // A click can change the block: it opens doors, fills chests, strips logs and digs paths.
    noteOverwriting(context, target.dimension, [position, partnerOf(position, block)], player);
    return true;
  }

  world.beforeEvents.playerInteractWithBlock.subscribe(gate.before(mayClickBlock));

  world.beforeEvents.itemUse.subscribe(
    gate.before(({ source }) => {
      const player = players.of(source);
      return player !== undefined && ask(player, 'right');
    }),
  );

  // Players can put items into an armour stand or a chest minecart, and take items out.
  world.beforeEvents.playerInteractWithEntity.subscribe(
    gate.before(({ player: entity, target }) => {
      const player = players.of(entity);
      const clicked = players.of(target);
      if (player && clicked) return ask(player, 'right', undefined, false, clicked);
      return !!player && !!runtime.listener?.mayUseContainer(player, blockAt(target.location));
    }),
  );

  world.afterEvents.entityHitBlock.subscribe(
    gate.after(({ damagingEntity, hitBlock }) => {
      const player = players.of(damagingEntity);
      if (player) ask(player, 'left', hitBlock);
    }),
  );

  world.afterEvents.playerSwingStart.subscribe(
    gate.after(({ player: entity, swingSource }) => {
      const player = players.of(entity);
      if (player && swingSource === runtime.server.EntitySwingSource.Attack) ask(player, 'left');
    }),
  );
}
