import { blockKey, blockType, TICKS_PER_SECOND, type Position } from '@arenakit/core';
import { digTicks } from '../content/mining.js';
import { CrackDisplay } from './cracks.js';
import type { SessionContext } from './session-context.js';
import { reachesBlock } from './reach.js';

interface Dig {
  readonly position: Position;
  readonly type: string;
  readonly startTick: number;
  startedAt: number;
  /** `claimed` means that the client says that it has finished, but the time has not passed yet. */
  stage: 'digging' | 'claimed' | 'refused';
}

/** Breaks one block at a time, and never sooner than the block's hardness and the tool allow. */
export class DiggingHandler {
  readonly #context: SessionContext;
  readonly #cracks: CrackDisplay;
  #dig: Dig | undefined;

  constructor(context: SessionContext) {
    this.#context = context;
    this.#cracks = new CrackDisplay(context.entity);
  }

  get inProgress(): boolean {
    return this.#dig?.stage === 'digging';
  }

  start(position: Position): void {
    const { player, client, entity } = this.#context;
    this.cancel();
    if (!reachesBlock(this.#context, position)) return;
    const before = player.location;
    const allowed = client.click(position, {
      button: 'left',
      sneaking: entity.movementState.sneaking,
    });
    if (!allowed || player.location !== before) return;
    const block = player.world.getBlock(position);
    if (player.gameMode === 'creative') {
      if (!player.heldItem?.type.endsWith('_sword')) client.breakBlock(position);
    } else if (digTicks(block, player, this.#context.encoder.version) === 0) {
      client.breakBlock(position);
    } else {
      const type = blockType(block);
      const startTick = player.host.ticks;
      this.#dig = { position, type, startTick, startedAt: performance.now(), stage: 'digging' };
    }
  }

  finish(position: Position): void {
    if (!this.#dig || blockKey(this.#dig.position) !== blockKey(position)) return;
    this.#dig.stage = 'claimed';
    this.update();
  }

  cancel(): void {
    this.#dig = undefined;
    this.#cracks.clear();
  }

  /**
   * A dig that finishes too early waits and does not fail, because lag can deliver the start and
   * the finish together.
   */
  update(): void {
    const dig = this.#dig;
    if (dig?.stage === 'digging') this.#showCracks(dig);
    if (dig?.stage !== 'claimed') return;
    const { player, client, limits } = this.#context;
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
    this.#cracks.clear();
    if (client.breakBlock(dig.position)) this.cancel();
  }

  #showCracks({ position, startTick }: Dig): void {
    const { player, encoder } = this.#context;
    const ticks = digTicks(player.world.getBlock(position), player, encoder.version);
    if (ticks === 0 || ticks === Infinity) this.#cracks.clear();
    else this.#cracks.show(position, (player.host.ticks - startTick) / ticks);
  }
}
