import type { FeatureContext, JoinRefusal, Minigame, Player, Round } from '@arenakit/core';
import { parties } from '../parties/parties.js';
import { seatedRoundOf } from './watching.js';

/** The players who join together when one player asks to join. */
export interface JoinGroup {
  readonly players: readonly Player[];
  /**
   * The round that other members of the party are already in. The group may join no other round.
   */
  readonly partyRound?: Round | undefined;
}

/**
 * Returns the group that joins with this player, or the reason why the player cannot join. A leader
 * brings every member who is not in a round. Any other member may only follow the party, alone.
 * With `fromQueue`, a player who only watches a round counts as being in none.
 */
export function joinGroupOf(
  engine: FeatureContext,
  mg: Minigame,
  player: Player,
  { fromQueue = false } = {},
): JoinGroup | JoinRefusal {
  const roundOf = (each: Player): Round | undefined =>
    fromQueue ? seatedRoundOf(engine, each) : engine.memberOf(each)?.round;
  if (!player.online) return 'offline';
  if (roundOf(player) || engine.isJoining(player)) return 'present';
  if (player.dead) return 'dead';
  const party = mg.use(parties).of(player);
  if (!party) return { players: [player] };

  const rounds = new Set(party.members.flatMap((each) => roundOf(each) ?? []));
  const [partyRound] = rounds;
  const isLeader = party.leader.id === player.id;
  if (!partyRound && !isLeader) return 'follower';
  const notInRound = party.members.filter((each) => !roundOf(each));
  const players = isLeader ? notInRound : [player];
  const playingElsewhere = rounds.size > 1 || (partyRound && partyRound.plugin !== mg.name);
  const someoneBusy = players.some((each) => each.dead || engine.isJoining(each));
  return playingElsewhere || someoneBusy ? 'party-busy' : { players, partyRound };
}
