import type { MGPlayer, Minigame, Round, Scope } from 'arenakit';
import { data } from 'arenakit/data';
import * as z from 'zod/mini';
import type { Roles } from './roles.js';

const FULL = 1000;
const LOWEST = 250;
const CHANGES = { friendlyHit: -15, friendlyKill: -60, traitorKill: 40, finishedPlay: 10 };

export interface Karma {
  of(player: MGPlayer): number;
  /** Runs the rules of karma for one play. Returns each player's karma at its start. */
  play(round: Round, stage: Scope, roles: Roles): ReadonlyMap<MGPlayer, number>;
}

/** Defines the stored karma. A player who hurts their own side does less damage in later plays. */
export function defineKarma(mg: Minigame): Karma {
  const stored = mg.use(data).attachment('karma', { schema: z._default(z.int(), FULL) });

  function add(player: MGPlayer, change: number): void {
    void stored.update(player, (karma) => Math.max(LOWEST, Math.min(FULL, karma + change)));
  }
  mg.on('match:decided', ({ rewarded }) => {
    for (const { player } of rewarded) add(player, CHANGES.finishedPlay);
  });

  return {
    of: (player) => stored.get(player),
    play({ alivePlayers }, stage, roles) {
      // A change is stored at once. It is not shown in this play, because it reveals a role.
      const atStart = new Map(alivePlayers.map((player) => [player, stored.get(player)]));
      const areFriends = (a: MGPlayer, b: MGPlayer): boolean =>
        a !== b && roles.sideOf(a) === roles.sideOf(b);

      stage.on('player:damage', (event) => {
        if (event.attacker) event.amount *= (atStart.get(event.attacker) ?? FULL) / FULL;
      });
      stage.on('player:damaged', ({ player, attacker }) => {
        if (attacker && areFriends(attacker, player)) add(attacker, CHANGES.friendlyHit);
      });
      stage.on('player:died', ({ player, killer }) => {
        if (!killer) return;
        if (areFriends(killer, player)) add(killer, CHANGES.friendlyKill);
        else if (roles.of(player) === 'traitor') add(killer, CHANGES.traitorKill);
      });
      return atStart;
    },
  };
}
