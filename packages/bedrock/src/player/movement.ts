import { show } from '@arenakit/base';
import { InvalidLocationError, type HostPlayer, type Location } from '@arenakit/core';
import { distance } from '@arenakit/core/internal';
import type { Player } from '@minecraft/server';
import type { BedrockRuntime } from '../runtime.js';
import { dimensionNamed, locationOf } from '../world/dimensions.js';
import type { PlayerHandle } from './player-handle.js';

/** Nobody falls or flies this far in one tick, so the cause is a command, a pearl or a portal. */
const TELEPORT_DISTANCE = 10;
/** The game keeps positions as 32-bit floats, so a teleport does not land exactly. */
const MIN_MOVE = 0.01;

export function whereIs(entity: Player): Location {
  const { x: pitch, y: yaw } = entity.getRotation();
  return { ...locationOf(entity), yaw, pitch };
}

/**
 * Tracks where a player is. Bedrock has no event for a move, so a move is noticed one tick late,
 * and is undone if the engine refuses it.
 */
export class MovementTracker {
  /** The last place that was allowed. */
  location: Location;
  readonly #handle: PlayerHandle;
  readonly #runtime: BedrockRuntime;
  #frozen = false;

  constructor(handle: PlayerHandle, runtime: BedrockRuntime) {
    this.#handle = handle;
    this.#runtime = runtime;
    this.location = whereIs(handle.entity);
  }

  relocate(to: Location): void {
    const dimension = dimensionNamed(this.#runtime.world, to.world);
    if (!dimension) throw new InvalidLocationError(`World ${show(to.world)} does not exist.`);
    const { world, x, y, z, yaw = this.location.yaw ?? 0, pitch = this.location.pitch ?? 0 } = to;
    this.location = { world, x, y, z, yaw, pitch };
    const rotation = { x: pitch, y: yaw };
    this.#handle.write((entity) => entity.teleport({ x, y, z }, { dimension, rotation }));
  }

  setFrozen(frozen: boolean): void {
    const category = this.#runtime.server.InputPermissionCategory.Movement;
    this.#frozen = frozen;
    this.#handle.write((entity) =>
      entity.inputPermissions.setPermissionCategory(category, !frozen),
    );
  }

  poll(player: HostPlayer): void {
    const from = this.location;
    const to = whereIs(this.#handle.entity);
    const moved = distance(from, to);
    const stay = { ...from, yaw: to.yaw, pitch: to.pitch };
    if (moved < MIN_MOVE) {
      this.location = stay;
      return;
    }
    const { listener } = this.#runtime;
    const allowed =
      moved > TELEPORT_DISTANCE
        ? listener?.mayTeleport(player, to)
        : !this.#frozen && listener?.mayMove(player, to);
    const movedMeanwhile = this.location !== from;
    if (allowed === false) {
      if (!movedMeanwhile) this.relocate(stay);
    } else if (!movedMeanwhile) {
      this.location = to;
      if (moved <= TELEPORT_DISTANCE) listener?.moved?.(player, from);
    } else if (moved > TELEPORT_DISTANCE) {
      // The player left their round and was sent home, but this teleport must still happen.
      this.relocate(to);
    }
  }
}
