import { blockType, type MGPlayer, type Position, type Round } from 'arenakit';
import { distance } from 'arenakit/ui';
import { layoutOf, TEAMS, type TeamId } from './layout.js';

declare module 'arenakit' {
  interface CustomEvents {
    /** `player` has broken the bed. It is undefined if the game removed the bed. */
    'bed:destroyed': { round: Round; team: TeamId; player: MGPlayer | undefined };
  }
}

/** Returns whether a team's bed still stands. */
export function hasBed({ arena, world }: Round, team: TeamId): boolean {
  const [foot] = layoutOf(arena).bases[team].bed;
  return blockType(world.getBlock(foot)).endsWith('_bed');
}

/** Returns the team whose bed stands at this position, if there is one. */
export function bedAt(round: Round, position: Position): TeamId | undefined {
  const { bases } = layoutOf(round.arena);
  const isThere = (part: Position): boolean => distance(part, position) === 0;
  return TEAMS.find((team) => bases[team].bed.some(isThere) && hasBed(round, team));
}

export function destroyBed(round: Round, team: TeamId, player?: MGPlayer): void {
  if (!hasBed(round, team)) return;
  for (const part of layoutOf(round.arena).bases[team].bed) round.world.setBlock(part, 'air');
  round.emit('bed:destroyed', { round, team, player });
}
