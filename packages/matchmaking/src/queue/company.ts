import type { FeatureContext, JoinRefusal, Minigame, Player, Round } from '@arenakit/core';
import { parties } from '../parties/parties.js';

/** Those who join when one player asks to. */
export interface Company {
  readonly players: readonly Player[];
  /** Where the rest of their party already is, and so the only round that they may join. */
  readonly bound?: Round | undefined;
}

export function companyOf(
  engine: FeatureContext,
  mg: Minigame,
  player: Player,
): Company | JoinRefusal {
  if (!player.online) return 'offline';
  if (engine.memberOf(player) || engine.isJoining(player)) return 'present';
  if (player.dead) return 'dead';
  const party = mg.use(parties).of(player);
  if (!party) return { players: [player] };

  const rounds = new Set(party.members.flatMap((each) => engine.memberOf(each)?.round ?? []));
  const [bound] = rounds;
  const leads = party.leader.id === player.id;
  if (!bound && !leads) return 'follower';
  const outside = party.members.filter((each) => !engine.memberOf(each));
  const players = leads ? outside : [player];
  const elsewhere = rounds.size > 1 || (bound && bound.plugin !== mg.name);
  const unable = players.some((each) => each.dead || engine.isJoining(each));
  return elsewhere || unable ? 'party-busy' : { players, bound };
}
