import { InvalidArgumentError, messageOf, show } from '@arenakit/base';
import type { GameTypes } from '../engine/plugin.js';
import type { HostPlayer, Player } from '../host/player.js';
import type { MGPlayer } from '../player/mg-player.js';
import type { Claim } from '../rollback/claim.js';
import { Reservation } from './reservation.js';
import type { RoundRuntime } from './runtime.js';
import { Stage } from './stage.js';

/**
 * `present`: in a round already, of any plugin. `occupied`: an overlapping arena is in use.
 * `unavailable`: the arena needs its owner's attention, and the log says why. From `mg.join`,
 * `follower`: only its leader takes a party in; `party-busy`: a member is in another round, or dead.
 * More may be added.
 */
export type JoinRefusal =
  | 'full'
  | 'preparing'
  | 'playing'
  | 'resetting'
  | 'present'
  | 'offline'
  | 'dead'
  | 'cancelled'
  | 'occupied'
  | 'unavailable'
  | 'save-failed'
  | 'follower'
  | 'party-busy';

export type JoinResult<G extends GameTypes = GameTypes> =
  | { readonly ok: true; readonly player: MGPlayer<G> }
  | { readonly ok: false; readonly reason: JoinRefusal };

/** `players` are in the order given. A refusal is for all of them, whoever caused it. */
export type GroupJoinResult<G extends GameTypes = GameTypes> =
  | { readonly ok: true; readonly players: readonly MGPlayer<G>[] }
  | { readonly ok: false; readonly reason: JoinRefusal };

export interface JoinOptions {
  /** An index into the arena's spawns. */
  readonly spawn?: number;
  /** Join only to watch, which a round in progress allows. */
  readonly spectate?: boolean;
}

const refuse = (reason: JoinRefusal): GroupJoinResult => ({ ok: false, reason });

/** Why the phase keeps someone out, if it does. */
function closedBy({ stages, config }: RoundRuntime, spectating: boolean): JoinRefusal | undefined {
  const { phase } = stages.current;
  if (phase === Stage.RESETTING) return phase;
  if (spectating) return undefined;
  if (phase === Stage.PREPARING && !config.get('allowJoinWhilePreparing')) return phase;
  if (phase === Stage.PLAYING && !config.get('allowJoinInProgress')) return phase;
  return undefined;
}

const onlyWatchers = ({ stages, config }: RoundRuntime): boolean =>
  stages.current.phase === Stage.PLAYING && config.get('spectateOnJoin');

export function isJoinable(round: RoundRuntime): boolean {
  return !round.destroyed && !onlyWatchers(round) && !closedBy(round, false);
}

function findRefusal(
  round: RoundRuntime,
  bodies: readonly HostPlayer[],
  spectating: boolean,
): JoinRefusal | undefined {
  const { members, seats } = round.services;
  if (bodies.some(({ id }) => members.has(id) || seats.has(id))) return 'present';
  if (bodies.some(({ dead }) => dead)) return 'dead';
  const fits = bodies.length <= round.roster.freeSeats;
  return closedBy(round, spectating) ?? (fits ? undefined : 'full');
}

function assertGroup(players: readonly Player[]): void {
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

interface Hold {
  readonly seats: Reservation;
  readonly claim: Claim;
}

function reserve(round: RoundRuntime, bodies: readonly HostPlayer[]): Hold | JoinRefusal {
  const seats = new Reservation(round, bodies);
  for (const player of bodies) {
    if (!seats.refusal && !round.ask('player:join', { player })) seats.cancel('cancelled');
  }
  for (const body of bodies) if (!seats.refusal) round.services.interceptors.departing(body);
  if (seats.refusal) return seats.refusal;
  const claim = round.lease.take();
  return typeof claim === 'string' ? seats.cancel(claim) : { seats, claim };
}

/** Once the writes are over. `fault` is why they failed, if they did. */
function takeSeats(
  round: RoundRuntime,
  seats: Reservation,
  fault: string | undefined,
): JoinRefusal | undefined {
  const fail = (why: string): JoinRefusal => {
    const names = seats.handovers.map(({ player }) => player.name).join(', ');
    round.game.log.error(`${names} could not join ${show(round.arena.id)}: ${why}`);
    return seats.cancel('save-failed');
  };
  if (fault !== undefined) return fail(fault);
  if (seats.refusal) return seats.refusal;
  try {
    round.services.belongings.take(seats.handovers);
  } catch (error) {
    return fail(messageOf(error));
  }
  seats.vacate();
  return undefined;
}

/** All are in before any listener hears of one. */
function admit(
  round: RoundRuntime,
  bodies: readonly HostPlayer[],
  { spawn, spectating }: { spawn: number | undefined; spectating: boolean },
): readonly MGPlayer[] {
  const members = bodies.map((body) => round.roster.add(body, { spectating }));
  for (const member of members) {
    member.body.setGameMode(round.config.get('gameMode'));
    member.spawn(spawn);
  }
  const announce = (): void => {
    for (const member of members) {
      const player = member.api;
      if (member.active) round.emit('player:joined', { player });
      if (member.active && spectating) round.emit('player:spectating', { player, spectating });
    }
  };
  if (members.length > 1) round.stages.withoutChange(announce);
  else announce();
  if (!spectating && members.some(({ active }) => active)) round.stages.start({ automatic: true });
  return Object.freeze(members.map(({ api }) => api));
}

/** Everything up to the first `await` is the reservation, and nothing else can come between. */
export async function join(
  round: RoundRuntime,
  players: readonly Player[],
  { spawn, spectate = false }: JoinOptions = {},
): Promise<GroupJoinResult> {
  const { services } = round;
  round.assertLive();
  assertGroup(players);
  if (spawn !== undefined) round.spawns.at(spawn);
  if (players.length === 0) return { ok: true, players: [] };
  const bodies = players.flatMap(({ id, online }) =>
    online === false ? [] : (services.host.getPlayer(id) ?? []),
  );
  if (bodies.length < players.length) return refuse('offline');
  const spectating = spectate || onlyWatchers(round);
  const refusal = findRefusal(round, bodies, spectating);
  if (refusal) return refuse(refusal);

  const { witness } = round;
  const ask = (): Hold | JoinRefusal => reserve(round, bodies);
  const hold = witness ? witness.reserve(bodies, { spawn, spectate }, ask) : ask();
  if (typeof hold === 'string') return refuse(hold);
  const { seats, claim } = hold;

  let fault: string | undefined;
  try {
    await Promise.all([services.claims.secure(claim), services.belongings.save(seats.handovers)]);
  } catch (error) {
    fault = messageOf(error);
  }
  const finish = (unsaved: string | undefined): GroupJoinResult => {
    const refusal = takeSeats(round, seats, unsaved);
    if (refusal) return refuse(refusal);
    return { ok: true, players: admit(round, bodies, { spawn, spectating }) };
  };
  return witness ? witness.saved(bodies, fault, finish) : finish(fault);
}

export async function joinAlone(
  round: RoundRuntime,
  player: Player,
  options?: JoinOptions,
): Promise<JoinResult> {
  const result = await join(round, [player], options);
  return result.ok ? { ok: true, player: result.players[0] as MGPlayer } : result;
}
