import type { Position } from '@arenakit/core';
import { blockKey } from '@arenakit/core/internal';
import { signPacket } from '../content/block-entities.js';
import { MAX_Y, MIN_Y } from '../content/game-data.js';
import type { Link } from './link.js';

/** A client shows its digs and placements at once, and keeps showing them until it is answered. */
export class Predictions {
  readonly #link: Link;
  readonly #doubted = new Map<string, Position>();
  #sequence: number | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  /** The next tick tells the client what is really at these positions. */
  answer(sequence: number, ...positions: Position[]): void {
    this.#sequence = Math.max(sequence, this.#sequence ?? 0);
    for (const position of positions) this.#doubted.set(blockKey(position), position);
  }

  update(): void {
    if (this.#sequence === undefined) return;
    const { connection, player, view, catalogue } = this.#link;
    const signs = [];
    for (const location of this.#doubted.values()) {
      if (location.y < MIN_Y || location.y > MAX_Y || !view.has(location)) continue;
      const block = player.world.getBlock(location);
      connection.write('block_change', { location, type: catalogue.stateId(block.state) });
      signs.push(signPacket(location, block));
    }
    connection.write('acknowledge_player_digging', { sequenceId: this.#sequence });
    // Only the acknowledgement brings back a sign that the client broke, and it comes back blank.
    for (const sign of signs) if (sign) connection.send(sign);
    this.#doubted.clear();
    this.#sequence = undefined;
  }
}
