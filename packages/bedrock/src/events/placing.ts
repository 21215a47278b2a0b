import { AIR, blockType, type Block, type Position } from '@arenakit/core';
import { blockKey, namespaced, withoutNamespace } from '@arenakit/core/internal';
import type * as mc from '@minecraft/server';
import type { BedrockPlayer } from '../player/player.js';
import { bedrockBlockName } from '../world/block-names.js';
import { worldNameOf } from '../world/dimensions.js';
import { noteOverwriting } from './blocks.js';
import type { Scene } from './scene.js';
import { beside, facingOf, partnerOf, pouredBy, YIELDING } from './shapes.js';

/**
 * Bedrock tells of a placement only afterwards. It is foreseen from the click that causes it, which
 * can be cancelled, and one that was not foreseen is judged afterwards and taken back.
 */
export class Placing {
  readonly #scene: Scene;
  /** Where each player's last allowed click may put a block. */
  readonly #foreseen = new WeakMap<BedrockPlayer, readonly string[]>();

  constructor(scene: Scene) {
    const { world, gate } = scene.runtime;
    this.#scene = scene;
    world.afterEvents.playerPlaceBlock.subscribe(gate.after((event) => this.#placed(event)));
  }

  /** True also for a click that places nothing. */
  mayFollow(
    player: BedrockPlayer,
    event: mc.PlayerInteractWithBlockBeforeEvent,
    clicked: Block,
  ): boolean {
    const { dimension, location } = event.block;
    const against = { ...location };
    const position = YIELDING.test(blockType(clicked)) ? against : beside(against, event.blockFace);
    const held = player.heldItem?.type ?? '';
    if (held === 'minecraft:bucket') noteOverwriting(this.#scene, dimension, [position], player);
    const state = this.#placedBy(held);
    if (!state) return true;

    const facing = state.endsWith('_bed') ? `[facing=${facingOf(event.player)}]` : '';
    const block = { state: state + facing };
    const partner = partnerOf(position, block);
    if (!this.#scene.runtime.listener?.mayPlace(player, { position, block, partner })) return false;
    noteOverwriting(this.#scene, dimension, [position, partner], player);
    // A slab may join the one that was clicked, which the click has noted already.
    const places: Position[] = [position, against, partner ?? position];
    this.#foreseen.set(player, places.map(blockKey));
    return true;
  }

  #placedBy(itemType: string): string | undefined {
    if (itemType === '') return undefined;
    const id = namespaced(bedrockBlockName(withoutNamespace(itemType)));
    const isBlock =
      this.#scene.runtime.server.BlockTypes.get(id) &&
      !/:(wheat|beetroot|nether_brick)$/.test(itemType);
    return pouredBy(itemType) ?? (isBlock ? itemType : undefined);
  }

  #placed({ player: entity, block: target, dimension }: mc.PlayerPlaceBlockAfterEvent): void {
    const { runtime, roster, contents } = this.#scene;
    const { listener } = runtime;
    const player = roster.of(entity);
    if (!player || !listener) return;
    const edit = { position: { ...target.location }, block: contents.read(target) };
    const foreseen = this.#foreseen.get(player)?.includes(blockKey(edit.position));
    this.#foreseen.delete(player);
    if (!foreseen) {
      if (!listener.mayPlace(player, edit)) {
        const refund = player.gameMode !== 'creative' && target.getItemStack(1, true);
        contents.write(target, AIR);
        if (refund) entity.getComponent('minecraft:inventory')?.container.addItem(refund);
        return;
      }
      listener.overwriting(worldNameOf(dimension), edit.position, AIR, player);
    }
    listener.placed(player, edit);
  }
}
