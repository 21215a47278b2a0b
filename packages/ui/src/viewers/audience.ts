import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  MGPlayer,
  NoSuchPlayerError,
  Round,
  type Player,
} from '@arenakit/core';

/**
 * A player who is shown something. For an `MGPlayer`, it ends when they leave their round. For a
 * `Player`, it ends when they disconnect.
 */
export type Viewer = Player | MGPlayer;

/**
 * One or more viewers. A round means everyone in it, including spectators and players who join
 * later.
 */
export type Audience = Viewer | Round | readonly Viewer[];

/** The type of viewer that a render function receives for this audience. */
export type ViewerOf<A> =
  A extends Round<infer G> ? MGPlayer<G> : A extends readonly (infer V)[] ? V : A;

export function bodyOf(viewer: Viewer): Player {
  if (viewer instanceof MGPlayer) return viewer.body;
  if ('display' in Object(viewer)) return viewer;
  throw new InvalidArgumentError(`Expected a Player or an MGPlayer, but got ${show(viewer)}.`);
}

/**
 * Returns the viewer's `Player`. Throws for a member who has left their round, so that a round
 * never touches a player's own items.
 */
export function presentBodyOf(viewer: Viewer): Player {
  if (!(viewer instanceof MGPlayer) || viewer.inRound) return bodyOf(viewer);
  throw new NoSuchPlayerError(`${show(viewer.name)} has left the round.`);
}

export function viewersIn(audience: Audience): readonly Viewer[] {
  if (audience instanceof Round) return audience.players;
  return [audience].flat();
}
