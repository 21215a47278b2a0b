import type { HostTextOptions, Position, Spot } from '@arenakit/core';
import { assertVelocity, TEXT_TYPE } from '@arenakit/core/internal';
import type { HeadlessWorld } from '../world/world.js';
import { HeadlessEntity } from './entity.js';

/** An entity that has no body. Players see only its name. */
export class FloatingText extends HeadlessEntity {
  readonly type = TEXT_TYPE;
  readonly item = undefined;
  readonly scale: number;

  constructor(world: HeadlessWorld, position: Position, { tag, scale }: HostTextOptions) {
    super(world, { position, tag });
    this.scale = scale;
  }

  override teleport(to: Spot): boolean {
    const moved = super.teleport(to);
    this.world.entities.rest(this);
    return moved;
  }

  /** Only `teleport` moves a text. */
  override push(velocity: Position): void {
    assertVelocity(velocity);
  }
}
