import {
  InvalidArgumentError,
  TICKS_PER_SECOND,
  type Cancel,
  type MGPlayer,
  type Position,
} from '@arenakit/core';

const isApart = (a: Position, b: Position): boolean =>
  Math.abs(a.x - b.x) + Math.abs(a.y - b.y) + Math.abs(a.z - b.z) > 0.1;

const canFollow = (follower: MGPlayer, target: MGPlayer): boolean =>
  follower.inRound && follower.spectating && target.inRound && !target.spectating && !target.away;

/** Moves spectators along with the living players whom they follow. */
export class FollowTracker {
  readonly #follows = new Map<MGPlayer, { target: MGPlayer; cancel: Cancel }>();

  targetOf(follower: MGPlayer): MGPlayer | undefined {
    const target = this.#follows.get(follower)?.target;
    return target && canFollow(follower, target) ? target : undefined;
  }

  start(follower: MGPlayer, target: MGPlayer): void {
    if (follower.round !== target.round || !canFollow(follower, target)) {
      throw new InvalidArgumentError(
        `${follower.name} cannot follow ${target.name}: ` +
          'a spectator can follow only a living player of the same round who is not away.',
      );
    }
    this.stop(follower);
    let placed = target.location;
    follower.teleport(placed);
    const cancel = follower.round.repeat(1 / TICKS_PER_SECOND, () => {
      if (!canFollow(follower, target) || isApart(follower.location, placed)) this.stop(follower);
      else if (placed !== target.location) {
        placed = target.location;
        follower.teleport(placed);
      }
    });
    this.#follows.set(follower, { target, cancel });
  }

  stop(follower: MGPlayer): void {
    this.#follows.get(follower)?.cancel();
    this.#follows.delete(follower);
  }
}
