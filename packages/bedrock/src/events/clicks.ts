import { blockType, type Click } from '@arenakit/core';
import { blockAt, blockKey } from '@arenakit/core/internal';
import type * as mc from '@minecraft/server';
import type { BedrockPlayer } from '../player/player.js';
import { linesOn } from '../world/contents.js';
import { noteOverwriting } from './blocks.js';
import { Placing } from './placing.js';
import type { Scene } from './scene.js';
import { partnerOf, USABLE } from './shapes.js';

interface Answer {
  readonly tick: number;
  readonly button: Click['button'];
  readonly at: string | undefined;
  readonly allowed: boolean;
}

/** Clicks on blocks, entities and the air. */
export function watchClicks(scene: Scene): void {
  const { runtime, roster, contents } = scene;
  const { world, gate } = runtime;
  const placing = new Placing(scene);
  const answers = new WeakMap<BedrockPlayer, Answer>();

  /** One press raises several events, and a held button more. The engine is asked about the first. */
  function ask(
    player: BedrockPlayer,
    button: Click['button'],
    target?: mc.Block,
    held = false,
  ): boolean {
    const { listener, tick } = runtime;
    const position = target && { ...target.location };
    const at = position && blockKey(position);
    const last = answers.get(player);
    const repeated = held ? last?.at === at : last?.tick === tick && (!at || last.at === at);
    if (last?.button === button && repeated) return last.allowed;

    const aim = target && { position, block: contents.read(target) };
    const click = { button, sneaking: player.body.entity.isSneaking, ...aim };
    const allowed = listener?.mayInteract(player, click) ?? false;
    answers.set(player, { tick, button, at, allowed });
    if (allowed) gate.write(() => player.online && listener?.interacted(player, click));
    return allowed;
  }

  function mayClickBlock(event: mc.PlayerInteractWithBlockBeforeEvent): boolean {
    const { listener } = runtime;
    const { block: target, isFirstEvent } = event;
    const player = roster.of(event.player);
    if (!player || !listener) return false;
    const position = { ...target.location };
    const block = contents.read(target);

    // Nothing tells of a sign being written. The host waxes its own, so an unwaxed one is a player's.
    const sign = target.getComponent('minecraft:sign');
    const written = sign && !sign.isWaxed && isFirstEvent;
    const mayEdit = !written || listener.mayWriteSign(player, position, linesOn(sign));
    if (!ask(player, 'right', target, !isFirstEvent) || !mayEdit) return false;

    const uses = USABLE.test(blockType(block)) && !(event.player.isSneaking && event.itemStack);
    const opens = uses && target.getComponent('minecraft:inventory');
    if (opens && !listener.mayUseContainer(player, position)) return false;
    if (!uses && !placing.mayFollow(player, event, block)) return false;
    // Doors open and chests are filled, but also logs are stripped and paths are dug.
    noteOverwriting(scene, target.dimension, [position, partnerOf(position, block)], player);
    return true;
  }

  world.beforeEvents.playerInteractWithBlock.subscribe(gate.before(mayClickBlock));

  world.beforeEvents.itemUse.subscribe(
    gate.before(({ source }) => {
      const player = roster.of(source);
      return player !== undefined && ask(player, 'right');
    }),
  );

  // An armour stand or a chest minecart can take items in and give them out.
  world.beforeEvents.playerInteractWithEntity.subscribe(
    gate.before(({ player: entity, target }) => {
      const player = roster.of(entity);
      return !!player && !!runtime.listener?.mayUseContainer(player, blockAt(target.location));
    }),
  );

  world.afterEvents.entityHitBlock.subscribe(
    gate.after(({ damagingEntity, hitBlock }) => {
      const player = roster.of(damagingEntity);
      if (player) ask(player, 'left', hitBlock);
    }),
  );

  world.afterEvents.playerSwingStart.subscribe(
    gate.after(({ player: entity, swingSource }) => {
      const player = roster.of(entity);
      if (player && swingSource === runtime.server.EntitySwingSource.Attack) ask(player, 'left');
    }),
  );
}
