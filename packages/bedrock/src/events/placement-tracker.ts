import { AIR, blockKey, blockType, type Block, type Position } from '@arenakit/core';
import { namespaced, withoutNamespace } from '@arenakit/core/internal';
import type * as mc from '@minecraft/server';
import type { BedrockPlayer } from '../player/player.js';
import { bedrockBlockName } from '../world/block-names.js';
import { worldNameOf } from '../world/dimensions.js';
import { noteOverwriting } from './blocks.js';
import type { EventContext } from './context.js';
import { beside, facingOf, partnerOf, blockPlacedBy, REPLACEABLE } from './block-rules.js';

/**
 * Decides whether a block may be placed. Bedrock reports a placement only afterwards, so this
 * predicts it from the click, which can be cancelled. A placement that was not predicted is checked
 * afterwards, and undone if it is refused.
 */
export class PlacementTracker {
  readonly #context: EventContext;
  /** The places where each player's last allowed click may put a block. */
  readonly #predicted = new WeakMap<BedrockPlayer, readonly string[]>();

  constructor(context: EventContext) {
    const { world, gate } = context.runtime;
    this.#context = context;
    world.afterEvents.playerPlaceBlock.subscribe(gate.after((event) => this.#placed(event)));
  }

  /** Also returns true for a click that places nothing. */
  mayPlaceByClick(
    player: BedrockPlayer,
    event: mc.PlayerInteractWithBlockBeforeEvent,
    clicked: Block,
  ): boolean {
    const { dimension, location } = event.block;
    const against = { ...location };
    const position = REPLACEABLE.test(blockType(clicked))
      ? against
      : beside(against, event.blockFace);
    const held = player.heldItem?.type ?? '';
    if (held === 'minecraft:bucket') noteOverwriting(this.#context, dimension, [position], player);
    const state = this.#placedBy(held);
    if (!state) return true;

    const facing = state.endsWith('_bed') ? `[facing=${facingOf(event.player)}]` : '';
    const block = { state: state + facing };
    const partner = partnerOf(position, block);
    if (!this.#context.runtime.listener?.mayPlace(player, { position, block, partner }))
      return false;
    noteOverwriting(this.#context, dimension, [position, partner], player);
    // A slab may merge with the clicked slab. The click has already reported that block.
    const places: Position[] = [position, against, partner ?? position];
    this.#predicted.set(player, places.map(blockKey));
    return true;
  }

  #placedBy(itemType: string): string | undefined {
    if (itemType === '') return undefined;
    const id = namespaced(bedrockBlockName(withoutNamespace(itemType)));
    const isBlock =
      this.#context.runtime.server.BlockTypes.get(id) &&
      !/:(wheat|beetroot|nether_brick)$/.test(itemType);
    return blockPlacedBy(itemType) ?? (isBlock ? itemType : undefined);
  }

  #placed({ player: entity, block: target, dimension }: mc.PlayerPlaceBlockAfterEvent): void {
    const { runtime, players, blockConverter } = this.#context;
    const { listener } = runtime;
    const player = players.of(entity);
    if (!player || !listener) return;
    const edit = { position: { ...target.location }, block: blockConverter.read(target) };
    const predicted = this.#predicted.get(player)?.includes(blockKey(edit.position));
    this.#predicted.delete(player);
    if (!predicted) {
      if (!listener.mayPlace(player, edit)) {
        const refund = player.gameMode !== 'creative' && target.getItemStack(1, true);
        blockConverter.write(target, AIR);
        if (refund) entity.getComponent('minecraft:inventory')?.container.addItem(refund);
        return;
      }
      listener.overwriting(worldNameOf(dimension), edit.position, AIR, player);
    }
    listener.placed(player, edit);
  }
}
