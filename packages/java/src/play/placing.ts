import { blockKey, blockType, isSign, type Position } from '@arenakit/core';
import { blockFacts } from '@arenakit/game-data';
import { isIgniter, isReplaceable } from '@arenakit/headless/internal';
import { neighborAt, placedState, type Aim } from '../content/placement.js';
import type { Handlers } from '../wire/connection.js';
import { PlayerEntity } from '../world/player-entity.js';
import type { SessionContext } from './session-context.js';
import type { BlockPredictions } from './predictions.js';
import { bodyAt, reachesBlock } from './reach.js';

const AXES = ['x', 'y', 'z'] as const;

/** Places the block that a player holds, and receives the text of a sign that was just placed. */
export class PlacementHandler {
  readonly #context: SessionContext;
  readonly #predictions: BlockPredictions;
  #sign: { readonly position: Position; opened: boolean } | undefined;

  constructor(context: SessionContext, predictions: BlockPredictions) {
    this.#context = context;
    this.#predictions = predictions;
  }

  readonly handlers: Handlers = {
    update_sign: (packet) => {
      const { client, limits } = this.#context;
      const position = packet.position();
      const front = packet.bool();
      const lines = [0, 1, 2, 3].map(() => packet.signLine(limits.signLineLength));
      const offered = this.#sign && blockKey(this.#sign.position) === blockKey(position);
      this.cancel();
      if (offered && front && reachesBlock(this.#context, position))
        client.writeSign(position, lines);
      this.#predictions.acknowledge(0, position);
    },
  };

  place(clicked: Position, aim: Aim, fromSlot: number): void {
    const { player, client } = this.#context;
    const item = player.inventory[fromSlot];
    if (isIgniter(item))
      return void client.ignite(clicked, neighborAt(clicked, aim.face), fromSlot);
    const inPlace = isReplaceable(player.world.getBlock(clicked));
    const position = inPlace ? clicked : neighborAt(clicked, aim.face);
    const state = item && placedState(item.type, inPlace ? { ...aim, face: 1 } : aim);
    if (!state || !reachesBlock(this.#context, position) || this.#overlapsPlayer(state, position))
      return;
    const before = player.location;
    const placed = client.placeBlock(position, state, { fromSlot }) && player.location === before;
    if (placed && isSign({ state })) this.#sign = { position, opened: false };
  }

  cancel(): void {
    this.#sign = undefined;
  }

  /**
   * Opens the sign editor. The sign's block must be sent first, or the client has nothing to edit.
   */
  update(): void {
    if (!this.#sign || this.#sign.opened) return;
    this.#sign.opened = true;
    const editor = { location: this.#sign.position, isFrontText: true };
    this.#context.connection.write('open_sign_entity', editor);
  }

  /**
   * Returns whether the block would overlap a player. It checks only whole cubes: a client checks
   * the other shapes by itself.
   */
  #overlapsPlayer(state: string, position: Position): boolean {
    const { entity, view } = this.#context;
    if (blockFacts(blockType({ state }))?.shape !== 'cube') return false;
    return [entity, ...view.seen.values()].some((entity) => {
      if (!(entity instanceof PlayerEntity) || entity.player.dead) return false;
      const { min, max } = bodyAt(entity.player.location);
      return AXES.every((i) => min[i] < position[i] + 0.99 && max[i] > position[i] + 0.01);
    });
  }
}
