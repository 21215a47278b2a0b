import { blockType, TICKS_PER_SECOND, type Position } from '@arenakit/core';
import { blockKey } from '@arenakit/core/internal';
import { digTicks } from '../content/mining.js';
import { packet } from '../wire/packets.js';
import type { Link } from './link.js';
import { reachesBlock } from './reach.js';

/** The world event with a block's particles and sound. */
const BLOCK_BROKEN = 2001;

interface Dig {
  readonly position: Position;
  readonly type: string;
  startedAt: number;
  /** `claimed`: the client says that it is done, but too early. */
  stage: 'digging' | 'claimed' | 'refused';
}

/** Breaks one block at a time, and none sooner than its hardness and the tool allow. */
export class Digging {
  readonly #link: Link;
  #dig: Dig | undefined;

  constructor(link: Link) {
    this.#link = link;
  }

  get underWay(): boolean {
    return this.#dig?.stage === 'digging';
  }

  start(position: Position): void {
    const { player, client, figure } = this.#link;
    this.#dig = undefined;
    if (!reachesBlock(this.#link, position)) return;
    const before = player.location;
    const allowed = client.click(position, { button: 'left', sneaking: figure.stance.sneaking });
    if (!allowed || player.location !== before) return;
    const block = player.world.getBlock(position);
    if (player.gameMode === 'creative') {
      if (!player.heldItem?.type.endsWith('_sword')) this.#break(position);
    } else if (digTicks(block, player) === 0) {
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

  /** An early claim waits rather than fails, since lag can deliver a start and its finish together. */
  update(): void {
    const dig = this.#dig;
    if (dig?.stage !== 'claimed') return;
    const { player, limits } = this.#link;
    const block = player.world.getBlock(dig.position);
    if (blockType(block) !== dig.type || !reachesBlock(this.#link, dig.position)) {
      return this.cancel();
    }
    const ticks = ((performance.now() - dig.startedAt) / 1000) * TICKS_PER_SECOND;
    if (ticks < digTicks(block, player) * limits.digShare) return;
    // A client whose button is still down digs the same block again without saying so.
    dig.stage = 'refused';
    dig.startedAt = performance.now();
    if (this.#break(dig.position)) this.cancel();
  }

  #break(location: Position): boolean {
    const { player, client, figure, catalogue } = this.#link;
    const data = catalogue.stateId(player.world.getBlock(location).state);
    if (!client.breakBlock(location)) return false;
    const event = { effectId: BLOCK_BROKEN, location, data, global: false };
    figure.showDeed(packet('world_event', event));
    return true;
  }
}
