import { Stage, type Minigame, type Player } from '@arenakit/core';
import { parties, queue } from '@arenakit/match';
import type { Context } from '../context.js';
import type { Visits } from './visits.js';

/** A round that has not begun never will, so its players look for one elsewhere. */
function clearWaitingRounds({ gateway }: Context, mg: Minigame): void {
  for (const round of mg.rounds) {
    if (round.phase !== Stage.WAITING || round.players.length === 0) continue;
    const players = round.alivePlayers.map(({ body }) => body);
    // Which, unlike leaving, no listener can cancel.
    round.destroy();
    const leads = (player: Player): boolean =>
      (mg.use(parties).of(player)?.leader ?? player) === player;
    for (const player of players) {
      if (gateway.isClient(player) && leads(player)) void mg.use(queue).join(player);
    }
  }
}

/** One step of draining. True once no round is under way and nobody is on the move. */
export function windDown(context: Context): boolean {
  const games = Array.from(context.games.values(), ({ mg }) => mg);
  for (const mg of games) clearWaitingRounds(context, mg);
  const idle = games.every(({ rounds }) => rounds.every(({ phase }) => phase === Stage.WAITING));
  return idle && context.travelling.size === 0;
}

/** Sends everyone home, or else to a lobby, or else to any server that stays. */
export function evacuate({ engine, peers, gateway }: Context, visits: Visits): void {
  const refuge = ['lobby', 'game'].flatMap((wanted) =>
    peers.all.filter(({ role }) => role === wanted),
  )[0];
  for (const player of [...engine.host.players].filter((each) => gateway.isClient(each))) {
    if (!visits.sendHome(player) && refuge) gateway.transfer(player, refuge);
  }
}
