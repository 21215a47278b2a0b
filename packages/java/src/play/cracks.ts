import type { Position } from '@arenakit/core';
import { sharedPacket } from '../wire/protocol.js';
import type { PlayerEntity } from '../world/player-entity.js';

const STAGES = 10;
const NO_CRACKS = -1;

/** Shows other clients the cracks in the block that one player digs. Their own client draws its own. */
export class CrackDisplay {
  readonly #entity: PlayerEntity;
  #shown: { readonly position: Position; readonly stage: number } | undefined;

  constructor(entity: PlayerEntity) {
    this.#entity = entity;
  }

  /** `progress` is 0 at the start of the dig, and 1 when the block may break. */
  show(position: Position, progress: number): void {
    const stage = Math.min(STAGES - 1, Math.floor(progress * STAGES));
    if (stage === this.#shown?.stage) return;
    this.#shown = { position, stage };
    this.#send(position, stage);
  }

  clear(): void {
    if (this.#shown) this.#send(this.#shown.position, NO_CRACKS);
    this.#shown = undefined;
  }

  /** The packet is sent at once, because a player who teleports or leaves loses their viewers. */
  #send(location: Position, destroyStage: number): void {
    const entityId = this.#entity.id;
    this.#entity.broadcast(
      sharedPacket('block_break_animation', { entityId, location, destroyStage }),
    );
  }
}
