import { Stage, TICKS_PER_SECOND, type Minigame } from '@arenakit/core';
import { parties, queue } from '@arenakit/matchmaking';
import type { Context } from '../context.js';
import { takesPlayers } from '../wire/messages.js';
import type { Bookings } from './bookings.js';
import type { Courier } from './courier.js';
import type { Visits } from './visits.js';

/** For how long a draining server must have been idle, so that players can read who won. */
const IDLE_SECONDS = 2;
/** A home that does not confirm its results holds nothing up for longer. */
const CONFIRM_SECONDS = 10;

interface Parts {
  readonly bookings: Bookings;
  readonly courier: Courier;
  readonly visits: Visits;
}

/** A round that has not begun never will, so its players look for one elsewhere. */
function clearWaitingRounds({ gateway }: Context, mg: Minigame): void {
  for (const round of mg.rounds) {
    if (round.phase !== Stage.WAITING || round.players.length === 0) continue;
    const players = round.alivePlayers.map(({ body }) => body);
    // Which, unlike leaving, no listener can cancel.
    round.destroy();
    for (const player of players) {
      const leads = (mg.use(parties).of(player)?.leader ?? player) === player;
      if (leads && gateway.isClient(player)) void mg.use(queue).join(player);
    }
  }
}

/** One step of draining. True once no round is under way and nobody is on the move. */
function windDown(context: Context): boolean {
  const games = Array.from(context.games.values(), ({ mg }) => mg);
  for (const mg of games) clearWaitingRounds(context, mg);
  const idle = games.every(({ rounds }) => rounds.every(({ phase }) => phase === Stage.WAITING));
  return idle && context.travelling.size === 0;
}

/** Sends everyone home, or else to a lobby, or else to any server that stays. */
function evacuate({ engine, peers, gateway }: Context, visits: Visits): void {
  const open = peers.all.filter(takesPlayers);
  const refuge = open.find(({ role }) => role === 'lobby') ?? open[0];
  for (const player of [...engine.host.players].filter((each) => gateway.isClient(each))) {
    if (!visits.sendHome(player) && refuge) gateway.transfer(player, refuge);
  }
}

/** Takes no new rounds. Resolves when the last has ended and the players have been sent on. */
export function drain(context: Context, { bookings, courier, visits }: Parts): Promise<void> {
  context.station.role = 'draining';
  for (const game of context.games.values()) game.touchAll();
  return new Promise((resolve) => {
    let idle = 0;
    const task = context.engine.scheduler.every(TICKS_PER_SECOND, () => {
      idle = windDown(context) && bookings.size === 0 ? idle + 1 : 0;
      if (idle < (courier.busy ? CONFIRM_SECONDS : IDLE_SECONDS)) return;
      task.cancel();
      evacuate(context, visits);
      resolve();
    });
  });
}
