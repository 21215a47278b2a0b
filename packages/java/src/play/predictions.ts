import { blockKey, type Position } from '@arenakit/core';
import { blockEntityPacket } from '../content/block-entities.js';
import { MAX_Y, MIN_Y } from '../content/game-data.js';
import type { SessionContext } from './session-context.js';

/**
 * Confirms or undoes the block changes that a client predicts. A client shows its digs and
 * placements at once, and keeps showing them until the server acknowledges them.
 */
export class BlockPredictions {
  readonly #context: SessionContext;
  readonly #predictedPositions = new Map<string, Position>();
  #sequence: number | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  /** Makes the next tick send the real blocks at these positions, and acknowledge the action. */
  acknowledge(sequence: number, ...positions: Position[]): void {
    this.#sequence = Math.max(sequence, this.#sequence ?? 0);
    for (const position of positions) this.#predictedPositions.set(blockKey(position), position);
  }

  update(): void {
    if (this.#sequence === undefined) return;
    const { connection, player, view, encoder } = this.#context;
    const blockEntities = [];
    for (const location of this.#predictedPositions.values()) {
      if (location.y < MIN_Y || location.y > MAX_Y || !view.has(location)) continue;
      const block = player.world.getBlock(location);
      connection.write('block_change', { location, type: encoder.stateId(block.state) });
      blockEntities.push(blockEntityPacket(location, block, encoder));
    }
    connection.write('acknowledge_player_digging', { sequenceId: this.#sequence });
    // A sign that the client broke comes back blank at the acknowledgement, so its text must
    // follow. The same is true of a head and a banner.
    for (const packet of blockEntities) if (packet) connection.send(packet);
    this.#predictedPositions.clear();
    this.#sequence = undefined;
  }
}
