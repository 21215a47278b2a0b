import type { Block, Position } from '@arenakit/core';
import { Collider } from '../physics/collider.js';
import { HeadlessEntity, type EntityStart } from './entity.js';
import type { ExplosionContext } from './explosion.js';

export const LOOSE_BLOCK_SIZE = { width: 0.98, height: 0.98 };

/** A block that has become an entity. It never rests, and it is never saved. */
export abstract class LooseBlock extends HeadlessEntity {
  readonly item = undefined;
  readonly context: ExplosionContext;
  readonly collider: Collider;

  constructor({ host, world, listener }: ExplosionContext, start: EntityStart) {
    super(world, { ...start, tag: listener.tag });
    this.context = { host, world, listener };
    this.collider = new Collider(world, LOOSE_BLOCK_SIZE);
  }
}

interface TntStart extends EntityStart {
  readonly fuseTicks: number;
  readonly power: number;
  readonly breakBlocks: boolean;
}

export class LitTnt extends LooseBlock {
  readonly type = 'minecraft:tnt';
  readonly power: number;
  readonly breakBlocks: boolean;
  /** The number of ticks until it explodes. */
  fuseTicks: number;

  constructor(context: ExplosionContext, start: TntStart) {
    super(context, start);
    this.power = start.power;
    this.breakBlocks = start.breakBlocks;
    this.fuseTicks = start.fuseTicks;
  }
}

export class FallingBlock extends LooseBlock {
  readonly type = 'minecraft:falling_block';
  readonly block: Block;
  readonly startY: number;
  /** Whether a player has placed the block. */
  readonly wasPlaced: boolean;

  /** Takes the whole coordinates of the block that starts to fall. */
  constructor(
    context: ExplosionContext,
    { x, y, z }: Position,
    block: Block,
    { wasPlaced }: { wasPlaced: boolean },
  ) {
    super(context, { position: { x: x + 0.5, y, z: z + 0.5 } });
    this.block = block;
    this.startY = y;
    this.wasPlaced = wasPlaced;
  }
}
