import { Stage, TICKS_PER_SECOND, type Minigame, type Round } from '@arenakit/core';
import { parties, queue } from '@arenakit/matchmaking';
import type { NetworkContext } from '../context.js';
import { takesPlayers } from '../wire/messages.js';
import type { Reservations } from './reservations.js';
import type { StatsForwarder } from './stats-forwarder.js';
import type { Transfers } from './transfers.js';
import type { Visits } from './visits.js';

/** How long a draining server stays after it has become idle, so that players can read who won. */
const IDLE_SECONDS = 2;
/** How long an idle server waits for home servers to confirm their players' results. */
const CONFIRM_SECONDS = 10;

interface DrainParts {
  readonly reservations: Reservations;
  readonly statsForwarder: StatsForwarder;
  readonly transfers: Transfers;
  readonly visits: Visits;
}

/** A waiting round will never start on a draining server, so its players are queued again. */
function clearWaitingRounds({ gateway }: NetworkContext, mg: Minigame): void {
  for (const round of mg.rounds) {
    if (round.phase !== Stage.WAITING || round.players.length === 0) continue;
    const players = round.alivePlayers.map(({ body }) => body);
    // A listener can stop a player from leaving, but it cannot stop this.
    round.destroy();
    for (const player of players) {
      const isLeader = (mg.use(parties).of(player)?.leader ?? player) === player;
      if (isLeader && gateway.isClient(player)) void mg.use(queue).join(player);
    }
  }
}

/** A listener can cancel `end`, but it cannot cancel `destroy`. */
function endRunningRounds({ games, bus }: NetworkContext): void {
  const isRunning = ({ phase, destroyed }: Round): boolean =>
    !destroyed && phase !== Stage.WAITING && phase !== Stage.RESETTING;
  for (const { mg } of games.values()) {
    for (const round of mg.rounds.filter(isRunning)) {
      bus.log.warn(
        `The time for draining is over, so ${mg.name} ends in ${round.arena.displayName}.`,
      );
      round.end();
      if (isRunning(round)) round.destroy();
    }
  }
}

/** Runs one step of draining. Returns true if no round is under way and no player is travelling. */
function drainStep(context: NetworkContext): boolean {
  const games = Array.from(context.games.values(), ({ mg }) => mg);
  for (const mg of games) clearWaitingRounds(context, mg);
  const idle = games.every(({ rounds }) => rounds.every(({ phase }) => phase === Stage.WAITING));
  return idle && context.travelling.size === 0;
}

/** Sends each client home, or else to a lobby, or else to any server that takes players. */
function sendEveryoneAway(
  { engine, peers, gateway }: NetworkContext,
  { visits, transfers }: DrainParts,
): void {
  const available = peers.all.filter(takesPlayers);
  const fallback = available.find(({ role }) => role === 'lobby') ?? available[0];
  for (const player of [...engine.host.players].filter((each) => gateway.isClient(each))) {
    if (!visits.sendHome(player) && fallback) transfers.send(player, fallback);
  }
}

/**
 * Stops taking new rounds. Resolves when the last round has ended and the players have been sent to
 * other servers. After `maxSeconds`, it ends the rounds, and then waits only a little longer.
 */
export function drain(
  context: NetworkContext,
  parts: DrainParts,
  maxSeconds: number,
): Promise<void> {
  const { reservations, statsForwarder, transfers } = parts;
  const { scheduler } = context.engine;
  context.bus.startDraining();
  for (const game of context.games.values()) game.markAllChanged();
  return new Promise((resolve) => {
    let idleSeconds = 0;
    let seconds = 0;
    const task = scheduler.every(TICKS_PER_SECOND, () => {
      if (++seconds >= maxSeconds) endRunningRounds(context);
      idleSeconds = drainStep(context) && reservations.size === 0 ? idleSeconds + 1 : 0;
      const isIdle = idleSeconds >= (statsForwarder.busy ? CONFIRM_SECONDS : IDLE_SECONDS);
      if (!isIdle && seconds < maxSeconds + CONFIRM_SECONDS) return;
      task.cancel();
      sendEveryoneAway(context, parts);
      // Stopping before the proxy has moved the players would kick them.
      const resolveWhenMoved = (): void => {
        if (transfers.busy) scheduler.after(1, resolveWhenMoved);
        else resolve();
      };
      resolveWhenMoved();
    });
  });
}
