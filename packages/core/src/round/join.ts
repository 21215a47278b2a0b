import { InvalidArgumentError, messageOf, show } from '@arenakit/base';
import type { HostPlayer, Player } from '../contracts/host/player.js';
import { Stage } from '../contracts/stage.js';
import type { GroupJoinResult, JoinOptions, JoinRefusal, JoinResult } from '../plugin-api/join.js';
import type { MGPlayer } from '../plugin-api/mg-player.js';
import type { ArenaRollback } from '../recovery/rollback/arena-rollback.js';
import type { Rollbacks } from '../recovery/rollback/rollbacks.js';
import type { PlayerRegistry } from './members/player-registry.js';
import { Reservation, type ReservationRound } from './members/reservation.js';
import type { Roster } from './members/roster.js';
import type { ReplayHookChain } from './replay-hooks.js';
import type { RoundContext } from './round-context.js';
import type { Spawns } from './spawns.js';
import type { StageMachine } from './stages/stage-machine.js';

interface JoinRound extends RoundContext, ReservationRound {
  readonly server: ReservationRound['server'] & {
    readonly players: PlayerRegistry;
    readonly rollbacks: Rollbacks;
  };
  readonly roster: Roster;
  readonly stages: StageMachine;
  readonly spawns: Spawns;
  readonly hooks: ReplayHookChain | undefined;
  readonly destroyed: boolean;
  assertLive(): void;
}

const refuse = (reason: JoinRefusal): GroupJoinResult => ({ ok: false, reason });

/** Returns a refusal if the current phase does not let a player join. */
function refusalByPhase(
  { stages, config }: JoinRound,
  spectating: boolean,
): JoinRefusal | undefined {
  const { phase } = stages.current;
  if (phase === Stage.RESETTING) return phase;
  if (spectating) return undefined;
  if (phase === Stage.PREPARING && !config.get('allowJoinWhilePreparing')) return phase;
  if (phase === Stage.PLAYING && !config.get('allowJoinInProgress')) return phase;
  return undefined;
}

const admitsOnlySpectators = ({ stages, config }: JoinRound): boolean =>
  stages.current.phase === Stage.PLAYING && config.get('spectateOnJoin');

export function isJoinable(round: JoinRound): boolean {
  return !round.destroyed && !admitsOnlySpectators(round) && !refusalByPhase(round, false);
}

function findRefusal(
  round: JoinRound,
  bodies: readonly HostPlayer[],
  spectating: boolean,
): JoinRefusal | undefined {
  const { members, seats } = round.server.players;
  if (bodies.some(({ id }) => members.has(id) || seats.has(id))) return 'present';
  if (bodies.some(({ dead }) => dead)) return 'dead';
  const fits = round.roster.needingSeats(bodies, spectating).length <= round.roster.freeSeats;
  return refusalByPhase(round, spectating) ?? (fits ? undefined : 'full');
}

/** Throws unless this is a list of players in which nobody appears twice. */
export function assertGroup(players: readonly Player[]): void {
  if (!(players instanceof Array)) {
    throw new InvalidArgumentError(`addPlayers takes a list of Players, not ${show(players)}.`);
  }
  const ids = new Set<string>();
  for (const player of players) {
    if (typeof player?.id !== 'string') {
      throw new InvalidArgumentError(`addPlayer takes a Player, not ${show(player)}.`);
    }
    if (ids.has(player.id)) {
      throw new InvalidArgumentError(`addPlayers was given ${show(player.name)} twice.`);
    }
    ids.add(player.id);
  }
}

interface ReservedJoin {
  readonly seats: Reservation;
  readonly rollback: ArenaRollback;
}

function reserve(
  round: JoinRound,
  bodies: readonly HostPlayer[],
  spectating: boolean,
): ReservedJoin | JoinRefusal {
  const seats = new Reservation(round, bodies, round.roster.needingSeats(bodies, spectating));
  for (const player of bodies) {
    if (!seats.refusal && !round.ask('player:join', { player })) seats.cancel('cancelled');
  }
  for (const body of bodies) if (!seats.refusal) round.server.interceptors.departing(body);
  if (seats.refusal) return seats.refusal;
  const rollback = round.arenaUse.take();
  return typeof rollback === 'string' ? seats.cancel(rollback) : { seats, rollback };
}

/** Runs after the writes of a join have finished. If they failed, `fault` says why. */
function takeSeats(
  round: JoinRound,
  seats: Reservation,
  fault: string | undefined,
): JoinRefusal | undefined {
  const fail = (why: string): JoinRefusal => {
    const names = seats.pendingDeposits.map(({ player }) => player.name).join(', ');
    round.plugin.log.error(`${names} could not join ${show(round.arena.id)}: ${why}`);
    return seats.cancel('save-failed');
  };
  if (fault !== undefined) return fail(fault);
  if (seats.refusal) return seats.refusal;
  try {
    round.server.belongings.take(seats.pendingDeposits);
  } catch (error) {
    return fail(messageOf(error));
  }
  seats.releaseSeats();
  return undefined;
}

/** Adds the players to the round. All of them are members before the first event is emitted. */
function admit(
  round: JoinRound,
  bodies: readonly HostPlayer[],
  { spawn, spectating }: { spawn: number | undefined; spectating: boolean },
): readonly MGPlayer[] {
  const members = bodies.map((body) => round.roster.add(body, { spectating }));
  for (const member of members) {
    // A spawn chooser may have removed a member of the group.
    if (!member.active) continue;
    member.body.setGameMode(round.config.get('gameMode'));
    member.spawn('join', spawn);
    if (member.spectating && !spectating)
      round.plugin.locale.send(member.body, 'arenakit.round.out');
  }
  const announce = (): void => {
    for (const member of members) {
      const player = member.api;
      const watches = !member.contestant;
      if (member.active) round.emit('player:joined', { player });
      if (member.active && watches) round.emit('player:spectating', { player, spectating: true });
    }
  };
  if (members.length > 1) round.stages.withoutChange(announce);
  else announce();
  if (!spectating && members.some(({ active }) => active)) round.stages.start({ automatic: true });
  return Object.freeze(members.map(({ api }) => api));
}

/**
 * Joins a group to a round. First it reserves a seat for each player, which counts towards
 * `maxPlayers`. That happens before the first `await`, so no other join can come in between. Then
 * it stores the arena and the players' belongings, and lets the players in.
 */
export async function join(
  round: JoinRound,
  players: readonly Player[],
  { spawn, spectate = false }: JoinOptions = {},
): Promise<GroupJoinResult> {
  const { server } = round;
  round.assertLive();
  assertGroup(players);
  if (spawn !== undefined) round.spawns.at(spawn);
  if (players.length === 0) return { ok: true, players: [] };
  const bodies = players.flatMap(({ id, online }) =>
    online === false ? [] : (server.host.getPlayer(id) ?? []),
  );
  if (bodies.length < players.length) return refuse('offline');
  const spectating = spectate || admitsOnlySpectators(round);
  const refusal = findRefusal(round, bodies, spectating);
  if (refusal) return refuse(refusal);

  const { hooks } = round;
  const ask = (): ReservedJoin | JoinRefusal => reserve(round, bodies, spectating);
  const reserved = hooks ? hooks.reserve(bodies, { spawn, spectate }, ask) : ask();
  if (typeof reserved === 'string') return refuse(reserved);
  const { seats, rollback } = reserved;

  let fault: string | undefined;
  try {
    await Promise.all([
      server.rollbacks.makeDurable(rollback),
      server.belongings.save(seats.pendingDeposits),
    ]);
  } catch (error) {
    fault = messageOf(error);
  }
  const finish = (saveFault: string | undefined): GroupJoinResult => {
    const refusal = takeSeats(round, seats, saveFault);
    if (refusal) return refuse(refusal);
    return { ok: true, players: admit(round, bodies, { spawn, spectating }) };
  };
  return hooks ? hooks.saved(bodies, fault, finish) : finish(fault);
}

export async function joinAlone(
  round: JoinRound,
  player: Player,
  options?: JoinOptions,
): Promise<JoinResult> {
  const result = await join(round, [player], options);
  return result.ok ? { ok: true, player: result.players[0] as MGPlayer } : result;
}
