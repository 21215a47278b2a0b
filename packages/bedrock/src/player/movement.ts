import { show } from '@arenakit/base';
import { InvalidLocationError, type HostPlayer, type Location } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import type { Player } from '@minecraft/server';
import type { Runtime } from '../runtime.js';
import { dimensionNamed, locationOf } from '../world/dimensions.js';
import type { Body } from './body.js';

/** Farther in one tick than anyone falls or flies: a command, a pearl or a portal. */
const TELEPORT_DISTANCE = 10;
/** The game keeps positions as 32-bit floats, so a teleport does not land exactly. */
const STILL = 0.01;

export function whereIs(entity: Player): Location {
  const { x: pitch, y: yaw } = entity.getRotation();
  return { ...locationOf(entity), yaw, pitch };
}

/** Bedrock has no event for a move, so one is noticed a tick late, and undone if it is refused. */
export class Movement {
  /** The last place that was allowed. */
  location: Location;
  readonly #body: Body;
  readonly #runtime: Runtime;
  #frozen = false;

  constructor(body: Body, runtime: Runtime) {
    this.#body = body;
    this.#runtime = runtime;
    this.location = whereIs(body.entity);
  }

  relocate(to: Location): void {
    const dimension = dimensionNamed(this.#runtime.world, to.world);
    if (!dimension) throw new InvalidLocationError(`World ${show(to.world)} does not exist.`);
    const { world, x, y, z, yaw = this.location.yaw ?? 0, pitch = this.location.pitch ?? 0 } = to;
    this.location = { world, x, y, z, yaw, pitch };
    const rotation = { x: pitch, y: yaw };
    this.#body.write((entity) => entity.teleport({ x, y, z }, { dimension, rotation }));
  }

  setFrozen(frozen: boolean): void {
    const { Movement } = this.#runtime.server.InputPermissionCategory;
    this.#frozen = frozen;
    this.#body.write((entity) => entity.inputPermissions.setPermissionCategory(Movement, !frozen));
  }

  poll(player: HostPlayer): void {
    const [from, to] = [this.location, whereIs(this.#body.entity)];
    const way = distance(from, to);
    const stay = { ...from, yaw: to.yaw, pitch: to.pitch };
    if (way < STILL) {
      this.location = stay;
      return;
    }
    const { listener } = this.#runtime;
    const allowed =
      way > TELEPORT_DISTANCE
        ? listener?.mayTeleport(player, to)
        : !this.#frozen && listener?.mayMove(player, to);
    const movedMeanwhile = this.location !== from;
    if (allowed === false) {
      if (!movedMeanwhile) this.relocate(stay);
    } else if (!movedMeanwhile) {
      this.location = to;
    } else if (way > TELEPORT_DISTANCE) {
      // Leaving their round has sent them home, and this teleport still counts.
      this.relocate(to);
    }
  }
}
