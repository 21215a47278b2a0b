import { Stage, type Arena, type Minigame, type Round } from '@arenakit/core';
import { Argument } from '../arguments/argument.js';
import { nameAmong } from '../arguments/names.js';

/** Returns the rounds that are played in copies of arenas. */
export const copiesIn = (mg: Minigame): Round[] =>
  mg.rounds.filter(({ arena }) => arena.template !== undefined);

/** Takes the name of one of this plugin's arenas, or the id of a copy, such as `pit#2`. */
export const arenaOrCopy = (): Argument<Arena> =>
  new Argument(
    nameAmong({
      find: (name, { mg }) => mg.getArena(name) ?? mg.getRound(name)?.arena,
      all: ({ mg }) => [...mg.arenas, ...copiesIn(mg)].map(({ id }) => id),
      unknown: 'arenakit.command.no-arena',
    }),
  );

const isInUse = ({ stage, players }: Round): boolean =>
  stage === Stage.WAITING ? players.length > 0 : stage !== Stage.RESETTING;

/** Returns the arena's own round if it is in use, and otherwise those of its copies that are. */
export function roundsInUse(mg: Minigame, { id }: Arena): Round[] {
  const own = mg.getRound(id);
  if (own && isInUse(own)) return [own];
  return copiesIn(mg).filter((round) => round.arena.template === id && isInUse(round));
}
