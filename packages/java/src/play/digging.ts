import { blockKey, blockType, TICKS_PER_SECOND, type Position } from '@arenakit/core';
import { digTicks } from '../content/mining.js';
import { perVersion } from '../wire/protocol.js';
import type { SessionContext } from './session-context.js';
import { reachesBlock } from './reach.js';

/** The id of the world event that shows a broken block's particles and plays its sound. */
const BLOCK_BROKEN = 2001;

interface Dig {
  readonly position: Position;
  readonly type: string;
  startedAt: number;
  /** `claimed` means that the client says that it has finished, but the time has not passed yet. */
  stage: 'digging' | 'claimed' | 'refused';
}

/** Breaks one block at a time, and never sooner than the block's hardness and the tool allow. */
export class DiggingHandler {
  readonly #context: SessionContext;
  #dig: Dig | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
  }

  get inProgress(): boolean {
    return this.#dig?.stage === 'digging';
  }

  start(position: Position): void {
    const { player, client, entity } = this.#context;
    this.#dig = undefined;
    if (!reachesBlock(this.#context, position)) return;
    const before = player.location;
    const allowed = client.click(position, {
      button: 'left',
      sneaking: entity.movementState.sneaking,
    });
    if (!allowed || player.location !== before) return;
    const block = player.world.getBlock(position);
    if (player.gameMode === 'creative') {
      if (!player.heldItem?.type.endsWith('_sword')) this.#break(position);
    } else if (digTicks(block, player, this.#context.encoder.version) === 0) {
      this.#break(position);
    } else {
      const type = blockType(block);
      this.#dig = { position, type, startedAt: performance.now(), stage: 'digging' };
    }
  }

  finish(position: Position): void {
    if (!this.#dig || blockKey(this.#dig.position) !== blockKey(position)) return;
    this.#dig.stage = 'claimed';
    this.update();
  }

  cancel(): void {
    this.#dig = undefined;
  }

  /**
   * A dig that finishes too early waits and does not fail, because lag can deliver the start and
   * the finish together.
   */
  update(): void {
    const dig = this.#dig;
    if (dig?.stage !== 'claimed') return;
    const { player, limits } = this.#context;
    const block = player.world.getBlock(dig.position);
    if (blockType(block) !== dig.type || !reachesBlock(this.#context, dig.position)) {
      return this.cancel();
    }
    const ticks = ((performance.now() - dig.startedAt) / 1000) * TICKS_PER_SECOND;
    if (ticks < digTicks(block, player, this.#context.encoder.version) * limits.digTimeFraction)
      return;
    // If the button is still down, the client digs the same block again without a new start packet.
    dig.stage = 'refused';
    dig.startedAt = performance.now();
    if (this.#break(dig.position)) this.cancel();
  }

  #break(location: Position): boolean {
    const { player, client, entity, encoders } = this.#context;
    const { state } = player.world.getBlock(location);
    if (!client.breakBlock(location)) return false;
    const event = { effectId: BLOCK_BROKEN, location, global: false };
    entity.queueForViewers(
      perVersion((protocol) =>
        protocol.packet('world_event', { ...event, data: encoders(protocol).stateId(state) }),
      ),
    );
    return true;
  }
}
