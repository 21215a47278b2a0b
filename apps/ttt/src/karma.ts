import type { GameTypes, MGPlayer, Minigame } from 'arenakit';
import { data } from 'arenakit/data';
import * as z from 'zod/mini';
import type { TttRoles } from './roles.js';

/** The types of this game. A player's state has the karma with which they joined. */
export type Ttt = GameTypes & { playerState: { karma: number } };

const FULL = 1000;
const LOWEST = 250;
const CHANGES = { friendlyHit: -15, friendlyKill: -60, traitorKill: 40, finishedPlay: 10 };

/** A player who hurts their own side does less damage in later plays. */
export function enableKarma(mg: Minigame<Ttt>, roles: TttRoles): void {
  // A player's karma is read when they connect, so the start does not read everyone's.
  const schema = z._default(z.int(), FULL);
  const stored = mg.use(data).attachment('karma', { schema, load: 'on-demand' });
  const karmaOf = (player: MGPlayer): number => stored.collection.get(player.id) ?? FULL;
  const areFriends = (a: MGPlayer, b: MGPlayer): boolean =>
    a !== b && roles.sideOf(a) === roles.sideOf(b);

  /** A change is stored at once. It is not shown in this play, because it would reveal a role. */
  function add(player: MGPlayer, change: number): void {
    void stored.update(player, (karma) => Math.max(LOWEST, Math.min(FULL, karma + change)));
  }

  mg.on('player:joined', ({ player }) => player.update((it) => (it.karma = karmaOf(player))));
  mg.on('player:damage', (event) => (event.amount *= (event.attacker?.state.karma ?? FULL) / FULL));
  mg.on('player:damaged', ({ player, attacker }) => {
    if (attacker && areFriends(attacker, player)) add(attacker, CHANGES.friendlyHit);
  });
  mg.on('player:died', ({ player, killer }) => {
    if (killer && areFriends(killer, player)) add(killer, CHANGES.friendlyKill);
    else if (killer && roles.of(player) === 'traitor') add(killer, CHANGES.traitorKill);
  });
  mg.on('match:decided', ({ rewarded }) => {
    for (const { player } of rewarded) add(player, CHANGES.finishedPlay);
  });
}
