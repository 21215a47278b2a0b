import { blockKey, isSign, type Position } from '@arenakit/core';
import type { Face } from '@arenakit/game-data';
import { isIgniter, isReplaceable, neighborAt } from '@arenakit/headless/internal';
import type { Handlers } from '../wire/connection.js';
import { PlayerEntity } from '../world/player-entity.js';
import type { SessionContext } from './session-context.js';
import type { BlockPredictions } from './predictions.js';
import { reachesBlock } from './reach.js';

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

  place(clicked: Position, click: { face: Face; height: number; slot: number }): void {
    const { player, client, view } = this.#context;
    const { world, location } = player;
    const beside = neighborAt(clicked, click.face);
    if (isIgniter(player.inventory[click.slot]))
      return void client.ignite(clicked, beside, click.slot);
    const inPlace = isReplaceable(world.getBlock(clicked));
    if (!reachesBlock(this.#context, inPlace ? clicked : beside)) return;
    const nearby = [...view.seen.values()].flatMap((entity) =>
      entity instanceof PlayerEntity ? entity.player : [],
    );
    const position = client.placeItem(clicked, { ...click, nearby });
    if (position && player.location === location && isSign(world.getBlock(position))) {
      this.#sign = { position, opened: false };
    }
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
}
