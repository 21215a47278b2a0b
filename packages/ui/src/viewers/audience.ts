import { show } from '@arenakit/base';
import {
  InvalidArgumentError,
  MGPlayer,
  NoSuchPlayerError,
  Round,
  type Player,
} from '@arenakit/core';

/** What is shown to an `MGPlayer` ends when they leave their round; to a `Player`, when they disconnect. */
export type Viewer = Player | MGPlayer;

/** A round stands for everyone in it, spectators and latecomers included. */
export type Audience = Viewer | Round | readonly Viewer[];

/** Who a function that draws for this audience is handed. */
export type ViewerOf<A> =
  A extends Round<infer G> ? MGPlayer<G> : A extends readonly (infer V)[] ? V : A;

export function bodyOf(viewer: Viewer): Player {
  if (viewer instanceof MGPlayer) return viewer.body;
  if ('display' in Object(viewer)) return viewer;
  throw new InvalidArgumentError(`Expected a Player or an MGPlayer, but got ${show(viewer)}.`);
}

/** Throws for someone who has left their round, so that their own things are never touched. */
export function presentBodyOf(viewer: Viewer): Player {
  if (!(viewer instanceof MGPlayer) || viewer.inRound) return bodyOf(viewer);
  throw new NoSuchPlayerError(`${show(viewer.name)} has left the round.`);
}

export function viewersIn(audience: Audience): readonly Viewer[] {
  if (audience instanceof Round) return audience.players;
  return [audience].flat();
}
