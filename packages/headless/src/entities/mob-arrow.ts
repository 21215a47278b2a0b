import { HeadlessEntity, type EntityStart } from './entity.js';
import type { HeadlessMob } from './mob.js';

/** An arrow that a skeleton has shot. It disappears when it hits anything. */
export class MobArrow extends HeadlessEntity {
  readonly type = 'minecraft:arrow';
  readonly kind = 'arrow';
  readonly item = undefined;
  readonly shooter: HeadlessMob;

  constructor(shooter: HeadlessMob, start: EntityStart) {
    super(shooter.world, { ...start, tag: shooter.tag });
    this.shooter = shooter;
  }
}
